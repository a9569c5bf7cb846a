# augur_define_module(INCLUDE_FOLDER): makes the target augur::module, for `import augur;`, if the tools can build it.
# It is built only if something links to it.
function(augur_define_module folder)
    if(TARGET augur::module OR CMAKE_VERSION VERSION_LESS 3.28 OR NOT CMAKE_GENERATOR MATCHES "^Ninja")
        return()
    endif()
    set(version "${CMAKE_CXX_COMPILER_VERSION}")
    if(NOT (CMAKE_CXX_COMPILER_ID STREQUAL GNU AND version VERSION_GREATER_EQUAL 15) AND
       NOT (CMAKE_CXX_COMPILER_ID STREQUAL Clang AND version VERSION_GREATER_EQUAL 19 AND CMAKE_CXX_COMPILER_CLANG_SCAN_DEPS))
        return()
    endif()
    add_library(augur_module STATIC EXCLUDE_FROM_ALL)
    add_library(augur::module ALIAS augur_module)
    target_sources(augur_module PUBLIC FILE_SET CXX_MODULES BASE_DIRS "${folder}" FILES "${folder}/augur/augur.cppm")
    target_link_libraries(augur_module PUBLIC augur::augur)
endfunction()
