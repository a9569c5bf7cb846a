# The benchmarks. Each contestant is a source file of its own, so that none is inlined into its caller.
find_package(benchmark REQUIRED)
find_package(simdjson REQUIRED)
find_package(BISON REQUIRED)
find_package(FLEX REQUIRED)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
include_directories(.. "${PROJECT_SOURCE_DIR}/examples")

bison_target(lua_parser lua.y "${CMAKE_CURRENT_BINARY_DIR}/lua_parser.cpp")
flex_target(lua_scanner lua.l "${CMAKE_CURRENT_BINARY_DIR}/lua_scanner.cpp" COMPILE_FLAGS "-Cf -8")
add_flex_bison_dependency(lua_scanner lua_parser)
add_library(flex_and_bison OBJECT ${BISON_lua_parser_OUTPUTS} ${FLEX_lua_scanner_OUTPUTS})
target_compile_options(flex_and_bison PRIVATE -w)

file(GLOB contestants CONFIGURE_DEPENDS contestants/*.cpp)
add_executable(speed speed.cpp ../harness/allocations.cpp ${contestants})
target_link_libraries(speed PRIVATE augur::augur flex_and_bison benchmark::benchmark simdjson::simdjson)

add_executable(long_stream long_stream.cpp)
target_link_libraries(long_stream PRIVATE augur::augur)

file(GLOB format_parsers CONFIGURE_DEPENDS formats/*.cpp)
list(FILTER format_parsers EXCLUDE REGEX lua_to_tree)
add_executable(formats formats.cpp ${format_parsers})
target_link_libraries(formats PRIVATE augur::augur benchmark::benchmark http_parser)

add_executable(lua_tree lua_tree.cpp formats/lua_to_tree.cpp)
target_link_libraries(lua_tree PRIVATE augur::augur)

add_executable(uri_speed uri.cpp)
target_include_directories(uri_speed SYSTEM PRIVATE ${AUGUR_BOOST_URL_DIR})
target_link_libraries(uri_speed PRIVATE augur::augur uriparser)

add_executable(matches matches.cpp)
target_link_libraries(matches PRIVATE augur::augur re2)

add_executable(python_tree python_tree.cpp)
target_link_libraries(python_tree PRIVATE augur::augur)

add_executable(places places.cpp)
target_link_libraries(places PRIVATE augur::augur)
