cmake_minimum_required(VERSION 3.21)

file(READ include/augur/version.hpp version_header)
string(REGEX MATCH "MAJOR ([0-9]+).*MINOR ([0-9]+).*PATCH ([0-9]+)" _ "${version_header}")
project(augur
    VERSION ${CMAKE_MATCH_1}.${CMAKE_MATCH_2}.${CMAKE_MATCH_3}
    DESCRIPTION "LL(1) parsers that are made and checked at compile time"
    LANGUAGES CXX)

if(PROJECT_IS_TOP_LEVEL)
    include(GNUInstallDirs)
endif()
# In a subproject that module would fill the cache, and so move what the parent installs.
if(NOT CMAKE_INSTALL_INCLUDEDIR)
    set(CMAKE_INSTALL_INCLUDEDIR include)
endif()
if(NOT CMAKE_INSTALL_DATADIR)
    set(CMAKE_INSTALL_DATADIR share)
endif()

include(cmake/augur-mp11.cmake)
include(cmake/augur-report.cmake)
if(NOT TARGET augur::mp11)
    message(FATAL_ERROR "${augur_NOT_FOUND_MESSAGE}")
endif()

add_library(augur INTERFACE)
add_library(augur::augur ALIAS augur)
target_compile_features(augur INTERFACE cxx_std_20)
target_link_libraries(augur INTERFACE augur::mp11)
target_include_directories(augur INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

include(cmake/augur-module.cmake)
augur_define_module("${PROJECT_SOURCE_DIR}/include")

option(AUGUR_GRAMMAR_TOOL "Build augur-grammar, and install it with augur" OFF)
option(AUGUR_INSTALL "Make the rules that install augur" ${PROJECT_IS_TOP_LEVEL})
if(AUGUR_INSTALL)
    include(cmake/packaging.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL)
    option(BUILD_TESTING "Build the tests, which need doctest" ON)
    option(AUGUR_EXAMPLES "Build the examples" ${BUILD_TESTING})
    option(AUGUR_BENCHMARKS "Build the benchmarks, which need the peers" OFF)
    option(AUGUR_FUZZERS "Build the libFuzzer targets, which need Clang" OFF)
    option(AUGUR_WERROR "Treat warnings in tests and examples as errors" OFF)

    if(NOT DEFINED CMAKE_CXX_STANDARD)
        set(CMAKE_CXX_STANDARD 20)
    endif()
    set(CMAKE_CXX_EXTENSIONS OFF)
    set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
    set(CMAKE_VISIBILITY_INLINES_HIDDEN ON) # as many libraries have it; the headers must give no warning
    if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
        add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow $<$<BOOL:${AUGUR_WERROR}>:-Werror>)
    endif()

    if(BUILD_TESTING)
        enable_testing()
        include(tests/quick-build.cmake)
    endif()
    if(AUGUR_EXAMPLES)
        add_subdirectory(examples)
    endif()
    if(AUGUR_EXAMPLES OR AUGUR_GRAMMAR_TOOL)
        add_subdirectory(examples/grammar_tool)
    endif()
    if(BUILD_TESTING)
        add_subdirectory(tests)
    endif()
    if(AUGUR_BENCHMARKS)
        add_subdirectory(tests/bench)
    endif()
    if(AUGUR_FUZZERS)
        add_subdirectory(tests/fuzz)
    endif()
elseif(AUGUR_GRAMMAR_TOOL)
    add_subdirectory(examples/grammar_tool)
endif()
