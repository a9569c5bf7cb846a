find_path(AUGUR_DOCTEST_INCLUDE_DIR doctest/doctest.h REQUIRED)
find_package(Threads REQUIRED)
option(AUGUR_LONG_TESTS "Build the tests that take longest to compile too" ON)
set(AUGUR_DRAWN_GRAMMARS 6 CACHE STRING "How many random grammars the tests compile as types")
set(AUGUR_MEASURED_GRAMMARS "" CACHE STRING "Those of tests/resources whose steps, stack and heap are measured; * for all")
set(AUGUR_TUNED_GRAMMARS 0 CACHE STRING "The same for the tuned machine, which needs an optimised build")

add_library(harness STATIC harness/main.cpp)
target_include_directories(harness PUBLIC . "${PROJECT_SOURCE_DIR}/examples")
target_include_directories(harness SYSTEM PUBLIC "${AUGUR_DOCTEST_INCLUDE_DIR}")
target_compile_definitions(harness PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS AUGUR_DETAIL_CHECKED)
target_link_libraries(harness PUBLIC augur::augur)
if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 22)
    target_compile_options(harness PUBLIC -Wno-c2y-extensions) # doctest uses __COUNTER__
endif()

# Most of a small test's compile time is the headers, so they are compiled once. `./run lint` compiles each alone.
add_library(precompiled OBJECT harness/precompiled.cpp)
target_link_libraries(precompiled PRIVATE harness)
target_precompile_headers(precompiled PRIVATE harness/testing.hpp <iostream> <map> <set> <sstream>)

if(AUGUR_EXAMPLES)
    target_precompile_headers(config PRIVATE <augur/inspect.hpp> <augur/file.hpp> <algorithm> <iostream> <map>)
    foreach(example calculator csv graphql http ini json json_lines jsonpath lua msgpack outline python small_language sparql toml uri
            augur-grammar)
        target_precompile_headers(${example} REUSE_FROM config)
    endforeach()
    set_target_properties(augur-grammar PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0) # half the work
endif()

function(add_suite name)
    add_executable(${name}_tests ${ARGN})
    target_link_libraries(${name}_tests PRIVATE harness)
    if(NOT name STREQUAL sharing) # it defines macros before the headers
        target_precompile_headers(${name}_tests REUSE_FROM precompiled)
    endif()
    add_test(NAME ${name} COMMAND ${name}_tests)
endfunction()

string(JOIN | long_tests compiled_rows compound context_scan contextual conversions counting find_matches first_derivation
    full_lookahead guards large lost options overlapping_tokens pairs places random_grammars tree_depth tuned_machine)

# One program for each folder of include/augur.
foreach(folder support notation model analysis automaton diagnostics lexer errors parser values tree stream calls ready generate
        inspect textbook)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
    if(NOT AUGUR_LONG_TESTS)
        list(FILTER sources EXCLUDE REGEX "/(${long_tests})_test.cpp$")
    endif()
    add_suite(${folder} ${sources})
endforeach()
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang") # only an optimised build has that machine
    set_source_files_properties(parser/tuned_machine_test.cpp PROPERTIES COMPILE_OPTIONS -O1 SKIP_PRECOMPILE_HEADERS ON)
endif()
add_library(allocations OBJECT harness/allocations.cpp)
foreach(folder parser values tree stream calls)
    target_link_libraries(${folder}_tests PRIVATE allocations)
endforeach()
add_suite(file file_test.cpp)

# What holds for every grammar, tried on the examples and on random grammars.
file(GLOB subjects CONFIGURE_DEPENDS properties/*_subject.cpp)
if(MINGW) # unoptimised, its four compiled parsers have more names than the assembler takes
    set_source_files_properties(properties/lua_subject.cpp PROPERTIES COMPILE_OPTIONS -O1 SKIP_PRECOMPILE_HEADERS ON)
endif()
if(AUGUR_LONG_TESTS)
    set_source_files_properties(properties/subjects_test.cpp PROPERTIES COMPILE_DEFINITIONS ALL_SUBJECTS)
else()
    list(FILTER subjects EXCLUDE REGEX "/(contextual|dialect|lua|searching)_subject.cpp$")
endif()
add_suite(properties properties/subjects_test.cpp ${subjects})

add_suite(sharing sharing/sharing_test.cpp sharing/other_file.cpp)
target_link_libraries(sharing_tests PRIVATE Threads::Threads)

if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
    return() # the rest runs what it builds
endif()

if(AUGUR_LONG_TESTS)
    add_executable(draw_grammars properties/draw_grammars.cpp)
    target_link_libraries(draw_grammars PRIVATE harness)
    add_custom_command(OUTPUT drawn_grammars.cpp
        COMMAND draw_grammars ${AUGUR_DRAWN_GRAMMARS} drawn_grammars.cpp
        DEPENDS draw_grammars)
    add_suite(drawn drawn_grammars.cpp)
endif()

if(AUGUR_TUNED_GRAMMARS)
    add_executable(draw_tuned tuned/draw_tuned.cpp)
    target_link_libraries(draw_tuned PRIVATE harness)
    add_custom_command(OUTPUT tuned_grammars.cpp
        COMMAND draw_tuned ${AUGUR_TUNED_GRAMMARS} tuned_grammars.cpp
        DEPENDS draw_tuned)
    add_suite(tuned tuned_grammars.cpp)
    add_suite(tuned_features tuned/features_test.cpp)
endif()

if(CMAKE_CROSSCOMPILING OR NOT UNIX)
    return() # the rest is shell scripts
endif()

if(AUGUR_MEASURED_GRAMMARS) # not with a sanitizer, which takes stack and has a heap of its own
    list(TRANSFORM AUGUR_MEASURED_GRAMMARS REPLACE ".+" "resources/\\0_grammar.cpp" OUTPUT_VARIABLE patterns)
    file(GLOB measured CONFIGURE_DEPENDS ${patterns})
    set_source_files_properties(${measured} PROPERTIES COMPILE_OPTIONS -fsanitize-coverage=trace-pc SKIP_PRECOMPILE_HEADERS ON)
    add_suite(resources resources/resources_test.cpp ${measured})
    target_link_libraries(resources_tests PRIVATE allocations Threads::Threads)
endif()

# The compiler as a user would call it, for the tests that read its messages.
set(plain_compiler "${CMAKE_CXX_COMPILER}" -std=c++${CMAKE_CXX_STANDARD}
    "-I${PROJECT_SOURCE_DIR}/include" -idirafter "${AUGUR_MP11_INCLUDE_DIR}")

set(quick_compiler ${plain_compiler} ${AUGUR_RARE_COLLECTION})
if(CMAKE_CXX_COMPILER_ID MATCHES "^(GNU|Clang)$")
    set(header "${CMAKE_CURRENT_BINARY_DIR}/compiled/augur/augur.hpp.gch")
    file(GLOB_RECURSE all_headers CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/include/*.hpp")
    file(CONFIGURE OUTPUT compiled/augur/augur.hpp CONTENT "#include \"${PROJECT_SOURCE_DIR}/include/augur/augur.hpp\"\n")
    add_custom_command(OUTPUT "${header}"
        COMMAND ${plain_compiler} -w "${PROJECT_SOURCE_DIR}/include/augur/augur.hpp" -o "${header}"
        DEPENDS ${all_headers})
    add_custom_target(compiled_header ALL DEPENDS "${header}")
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU) # it takes a precompiled header from any folder that it searches first
        list(INSERT quick_compiler 1 "-I${CMAKE_CURRENT_BINARY_DIR}/compiled")
    else()
        list(APPEND quick_compiler -include-pch "${header}")
    endif()
endif()

file(STRINGS diagnostics/faults.cpp faults REGEX "^namespace [a-z_]+ {")
if(NOT AUGUR_LONG_TESTS)
    list(FILTER faults EXCLUDE REGEX too_many_rules)
endif()
foreach(line ${faults})
    string(REGEX REPLACE "^namespace ([a-z_]+) .*" "\\1" fault "${line}")
    add_test(NAME fault.${fault} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/diagnostics/check_fault.sh" ${fault} ${quick_compiler})
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS diagnostics/faults.cpp)
add_library(unchecked_faults OBJECT diagnostics/faults.cpp)
target_link_libraries(unchecked_faults PRIVATE augur::augur)

add_test(NAME scratch COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/support/check_scratch.sh" ${quick_compiler})

if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
    add_test(NAME fault.lifetimes COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/calls/check_lifetimes.sh" ${plain_compiler})
endif()

if(AUGUR_EXAMPLES)
    add_test(NAME examples COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/examples/check.sh" "${PROJECT_BINARY_DIR}/bin")
    add_test(NAME grammar_tool
        COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/examples/check_grammar_tool.sh" "${PROJECT_BINARY_DIR}/bin" ${plain_compiler})
endif()

file(GLOB pages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/docs/*.md")
set(page_sources)
foreach(page ${pages})
    get_filename_component(name "${page}" NAME_WE)
    set(source "${CMAKE_CURRENT_BINARY_DIR}/docs/${name}.cpp")
    add_custom_command(OUTPUT "${source}"
        COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/docs/extract.sh" "${page}" "${source}"
        DEPENDS "${page}" docs/extract.sh)
    list(APPEND page_sources "${source}")
    file(STRINGS "${page}" failing REGEX "^```cpp fails")
    if(failing)
        add_test(NAME docs.${name} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/docs/check_errors.sh" "${source}" ${quick_compiler})
    endif()
endforeach()
add_suite(docs ${page_sources})
augur_add_grammar(docs_tests ../examples/grammar_tool/Recipe.g4 NAMESPACE cooking OPTIONS --structs --drop UNIT)
