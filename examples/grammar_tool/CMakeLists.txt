# augur_add_grammar also builds this as a project of its own, for the machine that runs the build.
if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
    cmake_minimum_required(VERSION 3.21)
    project(augur-grammar LANGUAGES CXX)
    add_library(augur::augur INTERFACE IMPORTED)
    target_compile_features(augur::augur INTERFACE cxx_std_20)
    target_include_directories(augur::augur INTERFACE "${AUGUR_INCLUDE_DIR}" ${AUGUR_MP11_INCLUDE_DIR})
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(augur-grammar ${sources})
target_link_libraries(augur-grammar PRIVATE augur::augur)
set_target_properties(augur-grammar PROPERTIES RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/bin>")

# A release build optimises only where the time goes, since the tool is built on its first use.
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND CMAKE_BUILD_TYPE STREQUAL Release)
    target_compile_options(augur-grammar PRIVATE -O0)
    set_source_files_properties(analysis/checking.cpp analysis/parsing.cpp analysis/token_safety.cpp PROPERTIES COMPILE_OPTIONS -O1)
endif()

if(AUGUR_GRAMMAR_TOOL AND AUGUR_INSTALL)
    install(TARGETS augur-grammar)
endif()
