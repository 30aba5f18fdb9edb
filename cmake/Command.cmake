# The command.
file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS src/cli/*.c)
add_executable(modster_cli ${cli_sources})
target_include_directories(modster_cli PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_compile_definitions(modster_cli PRIVATE MODSTER_LIB_TO_PYTHON="${lib_to_python}"
  MODSTER_LIB_TO_PACKAGE="${lib_to_package}" MODSTER_LIB_TO_DATA="${lib_to_data}")
target_link_libraries(modster_cli PRIVATE modster_internal modster_design
  PkgConfig::gdal PkgConfig::proj PkgConfig::sqlite3 PkgConfig::cairo m)
set_target_properties(modster_cli PROPERTIES
  OUTPUT_NAME modster INSTALL_RPATH $ORIGIN/${bin_to_lib})
install(TARGETS modster_cli)

configure_file(src/cli/doctor/ask_python.py ${data_dir}/ask_python.py COPYONLY)
install(FILES src/cli/doctor/ask_python.py DESTINATION ${data_dir})
