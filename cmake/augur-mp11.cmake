# Defines augur::mp11, for the build tree and for an installed augur alike. If Boost.Mp11 is missing, it sets
# augur_NOT_FOUND_MESSAGE instead.

if(TARGET augur::mp11)
    return()
endif()

if(TARGET Boost::mp11)
    add_library(augur::mp11 INTERFACE IMPORTED GLOBAL)
    target_link_libraries(augur::mp11 INTERFACE Boost::mp11)
    return()
endif()

find_path(AUGUR_MP11_INCLUDE_DIR boost/mp11/version.hpp
    HINTS ${Boost_INCLUDE_DIRS} ${Boost_ROOT} ${BOOST_ROOT} ENV Boost_ROOT ENV BOOST_ROOT ${augur_mp11_hint}
    PATH_SUFFIXES include
    DOC "The folder that holds boost/mp11.hpp")

set(augur_mp11_version 0)
if(EXISTS "${AUGUR_MP11_INCLUDE_DIR}/boost/mp11/version.hpp")
    file(STRINGS "${AUGUR_MP11_INCLUDE_DIR}/boost/mp11/version.hpp" augur_mp11_version REGEX "define BOOST_MP11_VERSION ")
    string(REGEX MATCH "[0-9][0-9][0-9]+" augur_mp11_version "${augur_mp11_version}")
endif()

if(augur_mp11_version GREATER_EQUAL 107400)
    add_library(augur::mp11 INTERFACE IMPORTED GLOBAL)
    set(augur_mp11_folder "${AUGUR_MP11_INCLUDE_DIR}")
    # The C library of another system lies beside Boost, and must not hide the compiler's own.
    if(EXISTS "${augur_mp11_folder}/stdint.h" AND NOT augur_mp11_folder IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
        set(augur_mp11_folder "${CMAKE_BINARY_DIR}/CMakeFiles/augur-mp11")
        file(COPY "${AUGUR_MP11_INCLUDE_DIR}/boost/mp11" "${AUGUR_MP11_INCLUDE_DIR}/boost/mp11.hpp"
            DESTINATION "${augur_mp11_folder}/boost")
    endif()
    target_include_directories(augur::mp11 INTERFACE "${augur_mp11_folder}")
    unset(augur_mp11_folder)
else()
    string(CONCAT augur_NOT_FOUND_MESSAGE "augur needs the headers of Boost.Mp11 1.74 or later. Install them (on "
        "Debian, libboost-dev), or set AUGUR_MP11_INCLUDE_DIR to the folder that holds boost/mp11.hpp.")
endif()
unset(augur_mp11_version)
