# What find_package(augur) reads.

include("${CMAKE_CURRENT_LIST_DIR}/augur-mp11.cmake")
if(NOT TARGET augur::mp11)
    set(augur_FOUND FALSE)
    return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/augur-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/augur-report.cmake")
