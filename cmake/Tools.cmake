# Everything but the loaded library: the design library, the command and the loaders.
include(cmake/Engines.cmake)
set(design_folders engines support settings report crs catalogue/write geometry input terrain
  region sample measure output describe design export plot zones)
list(TRANSFORM design_folders REPLACE ".+" "src/\\0/*.c" OUTPUT_VARIABLE patterns)
file(GLOB_RECURSE design_sources CONFIGURE_DEPENDS ${patterns})
add_library(modster_design SHARED ${design_sources} src/core/definition.c src/core/text.c)
add_library(modster::design ALIAS modster_design)
target_include_directories(modster_design PRIVATE ${PROJECT_BINARY_DIR}/generated)
set_property(SOURCE src/engines/carried.c PROPERTY COMPILE_DEFINITIONS
  MODSTER_LIB_TO_DATA="${lib_to_data}")
target_link_libraries(modster_design PUBLIC modster PRIVATE $<BUILD_INTERFACE:modster_internal>
  $<BUILD_INTERFACE:modster_engines> PkgConfig::cairo m)
target_link_options(modster_design PRIVATE ${whole_link_options})
set_target_properties(modster_design PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION 0 EXPORT_NAME design INSTALL_RPATH $ORIGIN)

include(cmake/Command.cmake)
modster_check_engines(modster_design modster_commands)

add_library(gdal_modster MODULE src/hosts/gdal/gdal_modster.c
  src/hosts/gdal/${system}/module.c)
target_link_libraries(gdal_modster PRIVATE modster_internal modster)
target_link_options(gdal_modster PRIVATE ${whole_link_options})
set_target_properties(gdal_modster PROPERTIES PREFIX ""
  INSTALL_RPATH "$ORIGIN/..;$ORIGIN/../.." # the second for the Debian package's copy
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${gdal_dir})
install(TARGETS gdal_modster DESTINATION ${gdal_dir})

install(FILES ${catalogue} DESTINATION ${data_dir})
install(DIRECTORY share/catalogue share/regions DESTINATION ${data_dir})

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
