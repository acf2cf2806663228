# What is installed, and the .deb and .tar.gz that hold it.

include(CMakePackageConfigHelpers)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/drillpath)
write_basic_package_version_file(drillpath-config-version.cmake COMPATIBILITY AnyNewerVersion)

install(TARGETS drillpath_command)
install(TARGETS drillpath EXPORT drillpath-targets)
install(EXPORT drillpath-targets NAMESPACE drillpath:: DESTINATION ${config_folder})
install(FILES drillpath-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/drillpath-config-version.cmake
        DESTINATION ${config_folder})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/drillpath TYPE INCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/drillpath.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES drillpath.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME drillpath)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/data TYPE DOC)
# Small systems leave out share/doc, and the README's tasks need these files.
install(DIRECTORY ${PROJECT_SOURCE_DIR}/data DESTINATION ${CMAKE_INSTALL_DATADIR}/drillpath)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CONTRIBUTING.md ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The drillpath authors")
set(CPACK_PACKAGE_DESCRIPTION
    "Orders the holes of tables, Excellon files and G-code programs for the least idle travel.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "coinor-libclp-dev, libfmt-dev, libpugixml-dev, libzip-dev, pkg-config")
include(CPack)
