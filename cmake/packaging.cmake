# Installing: the headers, the CMake package, the pkg-config file, and CPack's archive and Debian package.

include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_DATADIR}/cmake/augur")

install(DIRECTORY include/augur DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(TARGETS augur EXPORT augur-targets)
install(EXPORT augur-targets NAMESPACE augur:: DESTINATION "${package_folder}")
install(FILES LICENSE README.md DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/augur")
install(DIRECTORY docs DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/augur")

install(CODE "execute_process(COMMAND [[${CMAKE_COMMAND}]] [[-DOUTPUT=${PROJECT_BINARY_DIR}/single/augur.hpp]]
    -P [[${PROJECT_SOURCE_DIR}/cmake/single-header.cmake]] COMMAND_ERROR_IS_FATAL ANY)")
install(FILES "${PROJECT_BINARY_DIR}/single/augur.hpp" DESTINATION "${CMAKE_INSTALL_DATADIR}/augur")

# So that augur_add_grammar can build the tool where none is installed, or none that runs.
install(DIRECTORY examples/grammar_tool DESTINATION "${CMAKE_INSTALL_DATADIR}/augur")
install(FILES examples/report.hpp DESTINATION "${CMAKE_INSTALL_DATADIR}/augur")
cmake_path(APPEND CMAKE_INSTALL_PREFIX "${package_folder}" OUTPUT_VARIABLE full_package_folder)
cmake_path(APPEND CMAKE_INSTALL_PREFIX "${CMAKE_INSTALL_BINDIR}" OUTPUT_VARIABLE full_program_folder)
file(RELATIVE_PATH package_to_programs "${full_package_folder}" "${full_program_folder}")

# A program that works with one release works with every later one.
write_basic_package_version_file(augur-config-version.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES
    "${PROJECT_BINARY_DIR}/augur-config.cmake"
    cmake/augur-grammar.cmake
    cmake/augur-mp11.cmake
    cmake/augur-module.cmake
    cmake/augur-report.cmake
    cmake/report-writer.cpp.in
    "${PROJECT_BINARY_DIR}/augur-config-version.cmake"
    DESTINATION "${package_folder}")

cmake_path(APPEND CMAKE_INSTALL_PREFIX "${CMAKE_INSTALL_DATADIR}" pkgconfig OUTPUT_VARIABLE pkgconfig_folder)
file(RELATIVE_PATH pkgconfig_to_prefix "${pkgconfig_folder}" "${CMAKE_INSTALL_PREFIX}")
set(pkgconfig_includes [[${prefix}]])
cmake_path(APPEND pkgconfig_includes "${CMAKE_INSTALL_INCLUDEDIR}")
set(mp11_folder "")
if(AUGUR_MP11_INCLUDE_DIR AND NOT AUGUR_MP11_INCLUDE_DIR IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
    set(mp11_folder "${AUGUR_MP11_INCLUDE_DIR}")
    string(REPLACE " " "\\ " pkgconfig_mp11 "${mp11_folder}")
    string(PREPEND pkgconfig_mp11 " -I")
endif()
configure_file(cmake/augur-config.cmake.in augur-config.cmake @ONLY)
configure_file(cmake/augur.pc.in augur.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/augur.pc" DESTINATION "${CMAKE_INSTALL_DATADIR}/pkgconfig")

if(PROJECT_IS_TOP_LEVEL)
    set(CPACK_GENERATOR TGZ DEB)
    set(CPACK_PACKAGE_FILE_NAME "augur-${PROJECT_VERSION}")
    set(CPACK_PACKAGE_CONTACT "The augur project")
    set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
    set(CPACK_SOURCE_IGNORE_FILES "/build/" "/\\\\.git/")
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_NAME libaugur-dev)
    set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
    set(CPACK_DEBIAN_PACKAGE_DEPENDS "libboost-dev (>= 1.74) | libboost1.74-dev | libboost1.81-dev")
    if(AUGUR_GRAMMAR_TOOL)
        string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libc6, libstdc++6")
    else()
        set(CPACK_DEBIAN_PACKAGE_ARCHITECTURE all)
    endif()
    include(CPack)
endif()
