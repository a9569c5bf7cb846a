# libFuzzer targets, with ASan and UBSan. They go to fuzz/ in the build folder.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/fuzz")
add_compile_options(-O1 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
add_link_options(-fsanitize=fuzzer,address,undefined)
include_directories(.. "${PROJECT_SOURCE_DIR}/examples")
add_compile_definitions(AUGUR_DETAIL_CHECKED)
link_libraries(augur::augur)

foreach(name regex analysis overlaps counts decoder grammar_files)
    add_executable(fuzz_${name} ${name}.cpp)
endforeach()

file(GLOB_RECURSE tool_parts CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/grammar_tool/readers/*.cpp
    ${PROJECT_SOURCE_DIR}/examples/grammar_tool/analysis/*.cpp)
target_sources(fuzz_grammar_files PRIVATE ${tool_parts})

file(GLOB subjects CONFIGURE_DEPENDS ../properties/*_subject.cpp)
add_library(fuzzed_subjects OBJECT ${subjects})
foreach(property engines recovery trees streams renderer)
    add_executable(fuzz_${property} texts.cpp)
    target_compile_definitions(fuzz_${property} PRIVATE PROPERTY=${property})
    target_link_libraries(fuzz_${property} PRIVATE fuzzed_subjects)
endforeach()
