# A user's project. WAY says how it gets augur, and FROM where from.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(WAY STREQUAL "find_package")
    find_package(augur 0.1 REQUIRED PATHS "${FROM}" NO_DEFAULT_PATH)
elseif(WAY STREQUAL "FetchContent")
    include(FetchContent)
    FetchContent_Declare(augur GIT_REPOSITORY "${FROM}" GIT_TAG main)
    FetchContent_MakeAvailable(augur)
else()
    add_subdirectory("${FROM}" augur)
endif()

if(TARGET harness OR TARGET json OR DEFINED AUGUR_DOCTEST_INCLUDE_DIR)
    message(FATAL_ERROR "augur brought its tests or examples along")
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE augur::augur)

augur_add_report(report HEADER conflicting.hpp GRAMMAR conflicting::language)
