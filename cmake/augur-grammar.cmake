# augur_add_grammar(<target> <file> NAMESPACE <name> [OPTIONS <flag>...])
#
# Has the grammar tool write <name>.hpp for <target>, and again whenever the grammar changes.

set(AUGUR_GRAMMAR_EXECUTABLE "" CACHE FILEPATH "An augur-grammar that runs on this machine; if empty, one is found or built")

# Tells augur_add_grammar where the tool's sources and augur's headers are, and where the tool may be installed.
function(augur_locate_grammar_tool sources includes programs)
    set_property(GLOBAL PROPERTY augur_tool_sources "${sources}")
    set_property(GLOBAL PROPERTY augur_tool_includes "${includes}")
    set_property(GLOBAL PROPERTY augur_tool_programs "${programs}")
endfunction()

# Sets <program> to a tool that runs on this machine, and <maker> to the target that builds it, if it has to be built.
function(augur_find_grammar_tool program maker)
    set(${maker} "" PARENT_SCOPE)
    if(AUGUR_GRAMMAR_EXECUTABLE)
        set(${program} "${AUGUR_GRAMMAR_EXECUTABLE}" PARENT_SCOPE)
        return()
    elseif(TARGET augur-grammar AND NOT CMAKE_CROSSCOMPILING)
        set(${program} augur-grammar PARENT_SCOPE)
        return()
    endif()

    get_property(programs GLOBAL PROPERTY augur_tool_programs)
    if(CMAKE_CROSSCOMPILING)
        find_program(augur_found_tool augur-grammar HINTS ${programs} NO_CACHE NO_CMAKE_FIND_ROOT_PATH)
    else()
        find_program(augur_found_tool augur-grammar HINTS ${programs} NO_CACHE NO_DEFAULT_PATH)
    endif()
    if(augur_found_tool) # one that was installed with a cross build does not run here
        execute_process(COMMAND "${augur_found_tool}" --help RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
        if(status EQUAL 0)
            set(${program} "${augur_found_tool}" PARENT_SCOPE)
            return()
        endif()
    endif()

    set(folder "${CMAKE_BINARY_DIR}/augur-host-tool")
    set(built "${folder}/bin/augur-grammar")
    if(CMAKE_HOST_WIN32)
        string(APPEND built .exe)
    endif()
    if(NOT TARGET augur_host_tool)
        get_property(sources GLOBAL PROPERTY augur_tool_sources)
        get_property(includes GLOBAL PROPERTY augur_tool_includes)
        set(flags -DCMAKE_BUILD_TYPE=Release "-DAUGUR_INCLUDE_DIR=${includes}" "-DAUGUR_MP11_INCLUDE_DIR=${AUGUR_MP11_INCLUDE_DIR}")
        if(NOT CMAKE_CROSSCOMPILING)
            list(APPEND flags "-DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}")
        endif()
        include(ExternalProject)
        ExternalProject_Add(augur_host_tool SOURCE_DIR "${sources}" BINARY_DIR "${folder}" PREFIX "${folder}/steps"
            CMAKE_ARGS ${flags} INSTALL_COMMAND "" BUILD_BYPRODUCTS "${built}" EXCLUDE_FROM_ALL ON)
    endif()
    set(${program} "${built}" PARENT_SCOPE)
    set(${maker} augur_host_tool PARENT_SCOPE)
endfunction()

function(augur_add_grammar target)
    cmake_parse_arguments(PARSE_ARGV 1 grammar "" "FILE;NAMESPACE" "OPTIONS")
    set(files ${grammar_FILE} ${grammar_UNPARSED_ARGUMENTS})
    if(NOT TARGET ${target} OR NOT files OR NOT grammar_NAMESPACE)
        message(FATAL_ERROR "usage: augur_add_grammar(<target> <file> NAMESPACE <name> [OPTIONS <flag>...])")
    endif()
    set(inputs)
    foreach(file IN LISTS files)
        get_filename_component(file "${file}" ABSOLUTE)
        list(APPEND inputs "${file}")
        if(file MATCHES "\\.g4$") # it may name any other in its folder
            get_filename_component(folder "${file}" DIRECTORY)
            file(GLOB beside CONFIGURE_DEPENDS "${folder}/*.g4")
            list(APPEND inputs ${beside})
        endif()
    endforeach()

    augur_find_grammar_tool(program maker)
    string(REPLACE "::" "_" name "${grammar_NAMESPACE}")
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/augur_grammars/${target}")
    file(MAKE_DIRECTORY "${folder}")
    add_custom_command(OUTPUT "${folder}/${name}.hpp"
        COMMAND "${program}" cpp ${files} --namespace "${grammar_NAMESPACE}" ${grammar_OPTIONS} --output "${folder}/${name}.hpp"
        DEPENDS ${inputs} "${program}" ${maker}
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
        VERBATIM)
    add_custom_target(${target}_${name}_grammar DEPENDS "${folder}/${name}.hpp")
    add_dependencies(${target} ${target}_${name}_grammar)

    # By properties, since a target cannot mix the two forms of target_link_libraries.
    foreach(scope "" INTERFACE_)
        set_property(TARGET ${target} APPEND PROPERTY ${scope}INCLUDE_DIRECTORIES "$<BUILD_INTERFACE:${folder}>")
        set_property(TARGET ${target} APPEND PROPERTY ${scope}LINK_LIBRARIES augur::augur)
    endforeach()
endfunction()
