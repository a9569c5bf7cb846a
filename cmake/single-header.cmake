# usage: cmake -DOUTPUT=FILE -P single-header.cmake
# Writes all of augur as one header, which still needs Boost.Mp11.
cmake_policy(VERSION 3.21)
get_filename_component(top "${CMAKE_CURRENT_LIST_DIR}" DIRECTORY)

# Appends a header after those that it includes, unless it is there already.
function(append_header name)
    get_property(seen GLOBAL PROPERTY augur_headers_seen)
    if(name IN_LIST seen)
        return()
    endif()
    set_property(GLOBAL APPEND PROPERTY augur_headers_seen "${name}")
    file(READ "${top}/include/${name}" text)
    string(REGEX MATCHALL "\n#include <augur/[a-z0-9_/]+\\.hpp>" includes "${text}")
    foreach(line IN LISTS includes)
        string(REGEX REPLACE ".*<(.*)>" "\\1" included "${line}")
        append_header("${included}")
    endforeach()
    string(REGEX REPLACE "\n(#include <augur/[a-z0-9_/]+\\.hpp>|#pragma once)" "" text "${text}")
    file(APPEND "${OUTPUT}" "\n// ---- ${name}\n${text}")
endfunction()

file(READ "${top}/LICENSE" licence)
file(WRITE "${OUTPUT}" "/* All of augur in one header. It is generated.\n\n${licence}*/\n")
file(APPEND "${OUTPUT}" "#ifndef AUGUR_DETAIL_SINGLE_HEADER\n#define AUGUR_DETAIL_SINGLE_HEADER\n")
foreach(name augur file unicode generated sentences inspect textbook)
    append_header(augur/${name}.hpp)
endforeach()
file(APPEND "${OUTPUT}" "\n#endif\n")
