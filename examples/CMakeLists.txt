# The programs go to bin/ in the build folder. The firmware has a cross compiler's command of its own, in
# tests/firmware/run.sh.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

function(add_example name)
    add_executable(${name} ${ARGN})
    target_link_libraries(${name} PRIVATE augur::augur)
endfunction()

foreach(name calculator config csv graphql http ini json jsonpath lua msgpack outline python small_language toml uri)
    add_example(${name} ${name}/main.cpp)
endforeach()
add_example(json_lines json/lines.cpp)
add_example(sparql sparql/main.cpp sparql/parser.cpp)

augur_add_report(calculator_report HEADER calculator/grammar.hpp GRAMMAR calculator::formula)
augur_add_report(sparql_report HEADER sparql/grammar.hpp GRAMMAR sparql::query_language SAMPLE sparql/sample.rq)
