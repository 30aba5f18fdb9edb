# Everything but the loaded library: the catalogue, the design library, the command and the loaders.
find_package(PkgConfig REQUIRED)
foreach(package proj gdal sqlite3 cairo lapacke clp)
  pkg_check_modules(${package} REQUIRED IMPORTED_TARGET ${package})
endforeach()

find_program(SQLITE3_PROGRAM sqlite3 REQUIRED)
pkg_get_variable(proj_data_dir proj datadir)
find_file(PROJ_DB proj.db HINTS ${proj_data_dir} ${proj_PREFIX}/share/proj REQUIRED)
set(catalogue ${PROJECT_BINARY_DIR}/${data_dir}/catalogue.db)
file(GLOB catalogue_sources share/catalogue/*.sql)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${data_dir})
add_custom_command(OUTPUT ${catalogue}
  COMMAND ${CMAKE_COMMAND} -DSQLITE3=${SQLITE3_PROGRAM} -DPROJ_DB=${PROJ_DB} -DOUTPUT=${catalogue}
    -DSOURCE=${PROJECT_SOURCE_DIR}/share/catalogue -P ${PROJECT_SOURCE_DIR}/cmake/Catalogue.cmake
  DEPENDS ${catalogue_sources} ${PROJ_DB} cmake/Catalogue.cmake VERBATIM)
add_custom_target(modster_catalogue ALL DEPENDS ${catalogue})

# The command keeps the user's designs in the same format, so it carries the same two scripts.
foreach(script schema views)
  set(path ${PROJECT_SOURCE_DIR}/share/catalogue/${script}.sql)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  file(READ ${path} bytes HEX)
  string(REGEX REPLACE ".." "0x\\0," bytes ${bytes})
  file(CONFIGURE OUTPUT generated/${script}.sql.inc CONTENT "${bytes}0\n")
endforeach()

file(GLOB_RECURSE design_sources CONFIGURE_DEPENDS src/design/*.c)
add_library(modster_design SHARED ${design_sources})
add_library(modster::design ALIAS modster_design)
target_link_libraries(modster_design PUBLIC modster PRIVATE $<BUILD_INTERFACE:modster_internal>
  PkgConfig::gdal PkgConfig::proj PkgConfig::lapacke PkgConfig::clp m)
set_target_properties(modster_design PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION 0 EXPORT_NAME design INSTALL_RPATH $ORIGIN)

file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS src/cli/*.c)
add_executable(modster_cli ${cli_sources})
target_include_directories(modster_cli PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_compile_definitions(modster_cli PRIVATE MODSTER_LIB_TO_PYTHON="${lib_to_python}")
target_link_libraries(modster_cli PRIVATE modster_internal modster_design
  PkgConfig::gdal PkgConfig::proj PkgConfig::sqlite3 PkgConfig::cairo m)
set_target_properties(modster_cli PROPERTIES
  OUTPUT_NAME modster INSTALL_RPATH $ORIGIN/${bin_to_lib})

add_library(gdal_modster MODULE src/hosts/gdal/gdal_modster.c)
target_link_libraries(gdal_modster PRIVATE modster_internal modster PkgConfig::gdal)
set_target_properties(gdal_modster PROPERTIES PREFIX "" INSTALL_RPATH $ORIGIN/..
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${gdal_dir})

# The Python package and the QGIS plugin, each told the way to what it loads.
function(modster_copy_package from to)
  file(GLOB files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/${from}
    ${from}/*.py ${from}/*.txt ${from}/*.typed)
  foreach(name ${files})
    configure_file(${from}/${name} ${PROJECT_BINARY_DIR}/${to}/${name} @ONLY)
  endforeach()
endfunction()
modster_copy_package(src/hosts/python/modster ${python_dir}/modster)
modster_copy_package(src/hosts/qgis/modster_qgis ${qgis_dir})
