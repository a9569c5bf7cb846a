# A user's project that imports augur: from the folder FROM, or from the package that is installed there.
cmake_minimum_required(VERSION 3.28)
project(importer LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 20)

if(EXISTS "${FROM}/CMakeLists.txt")
    add_subdirectory("${FROM}" augur)
else()
    find_package(augur REQUIRED PATHS "${FROM}" NO_DEFAULT_PATH)
endif()

add_executable(importer main.cc)
target_link_libraries(importer PRIVATE augur::module)
