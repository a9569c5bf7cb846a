# augur_add_report(<target> HEADER <file> GRAMMAR <type> [SAMPLE <file>] [OUTPUT <file>] [LIBRARIES <target>...] [ALL])
#
# Adds a target that writes the HTML page of a grammar, by default to <target>.html in the build folder. The header is
# compiled with its grammars unchecked, so the page is made even if they have conflicts.
function(augur_add_report target)
    cmake_parse_arguments(PARSE_ARGV 1 report "ALL" "HEADER;GRAMMAR;SAMPLE;OUTPUT" "LIBRARIES")
    if(NOT report_HEADER OR NOT report_GRAMMAR OR report_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "usage: augur_add_report(<target> HEADER <file> GRAMMAR <type> [SAMPLE <file>] "
            "[OUTPUT <file>] [LIBRARIES <target>...] [ALL])")
    endif()
    if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
        string(CONCAT problem "augur_add_report(${target}) runs a program, which it cannot do when cross-compiling. "
            "Set CMAKE_CROSSCOMPILING_EMULATOR, or make the report in a build for this machine.")
        message(WARNING "${problem}")
        add_custom_target(${target} COMMAND "${CMAKE_COMMAND}" -E echo "${problem}" COMMAND "${CMAKE_COMMAND}" -E false VERBATIM)
        return()
    endif()
    if(NOT report_OUTPUT)
        set(report_OUTPUT "${target}.html")
    endif()
    get_filename_component(report_HEADER "${report_HEADER}" ABSOLUTE)
    get_filename_component(report_OUTPUT "${report_OUTPUT}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
    get_filename_component(folder "${report_OUTPUT}" DIRECTORY)
    if(report_SAMPLE)
        get_filename_component(report_SAMPLE "${report_SAMPLE}" ABSOLUTE)
    endif()

    set(source "${CMAKE_CURRENT_BINARY_DIR}/${target}_writer.cpp")
    configure_file("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/report-writer.cpp.in" "${source}" @ONLY)
    add_executable(${target}_writer EXCLUDE_FROM_ALL "${source}")
    target_link_libraries(${target}_writer PRIVATE augur::augur ${report_LIBRARIES})

    add_custom_command(OUTPUT "${report_OUTPUT}"
        COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
        COMMAND ${target}_writer "${report_OUTPUT}" ${report_SAMPLE}
        DEPENDS ${target}_writer ${report_SAMPLE}
        VERBATIM)
    if(report_ALL)
        add_custom_target(${target} ALL DEPENDS "${report_OUTPUT}")
    else()
        add_custom_target(${target} DEPENDS "${report_OUTPUT}")
    endif()
endfunction()
