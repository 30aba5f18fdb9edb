# Install rules for a prefix, the files that let others find the library, and the Debian package.
include(CMakePackageConfigHelpers)

install(TARGETS modster modster_design EXPORT modster)
install(DIRECTORY include/modster TYPE INCLUDE)
foreach(package ${python_dir}/modster ${qgis_dir})
  install(DIRECTORY ${PROJECT_BINARY_DIR}/${package}/ DESTINATION ${package}
    PATTERN __pycache__ EXCLUDE)
endforeach()
install(FILES share/man/modster.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES share/completion/modster.bash RENAME modster
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs examples TYPE DOC)

set(cmake_dir ${CMAKE_INSTALL_LIBDIR}/cmake/modster)
install(EXPORT modster NAMESPACE modster:: FILE modsterConfig.cmake DESTINATION ${cmake_dir})
write_basic_package_version_file(modsterConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/modsterConfigVersion.cmake DESTINATION ${cmake_dir})

function(modster_pkgconfig pc_name pc_libs)
  configure_file(cmake/modster.pc.in ${pc_name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${pc_name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()
modster_pkgconfig(modster "-lmodster")
modster_pkgconfig(modster-design "-lmodster_design -lmodster")

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

# Debian's GDAL looks for plugins in its own folder alone, so the package has a copy there.
if(NOT gdal_dir STREQUAL "lib/${CMAKE_LIBRARY_ARCHITECTURE}/gdalplugins")
  install(TARGETS gdal_modster DESTINATION lib/${CMAKE_LIBRARY_ARCHITECTURE}/gdalplugins
    COMPONENT debian EXCLUDE_FROM_ALL)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The modster developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_COMPONENTS_GROUPING ALL_COMPONENTS_IN_ONE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "A module for the installed PROJ, with a command that designs
the least-distorted conformal map of a region, and loaders for GDAL, Python and QGIS.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "proj-bin, gdal-bin, fonts-dejavu-core")
# CPack would write these files too, but with a warning for each plugin, which has no soname.
set(control_dir ${PROJECT_BINARY_DIR}/debian)
file(WRITE ${control_dir}/shlibs "libmodster 0 modster (>= ${PROJECT_VERSION})
libmodster_design 0 modster (>= ${PROJECT_VERSION})\n")
file(WRITE ${control_dir}/triggers "activate-noawait ldconfig\n")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/cmake/prerm ${control_dir}/shlibs
                                       ${control_dir}/triggers)
include(CPack)
