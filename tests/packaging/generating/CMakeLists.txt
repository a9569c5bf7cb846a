# A user's project with a grammar in a file. It finds augur, or has it as a subproject if FROM is a checkout.
cmake_minimum_required(VERSION 3.21)
project(generating LANGUAGES CXX)

if(EXISTS "${FROM}/CMakeLists.txt")
    add_subdirectory("${FROM}" augur)
else()
    find_package(augur REQUIRED PATHS "${FROM}" NO_DEFAULT_PATH)
endif()

add_executable(generating main.cpp)
augur_add_grammar(generating Pair.g4 NAMESPACE pairs OPTIONS --structs)
