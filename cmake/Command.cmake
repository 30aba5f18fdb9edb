# The command. The program holds run and env, and loads a module for the other subcommands.
set(program_sources main.c load.c run.c env.c)
set(common_sources cli.c options.c environment.c)
list(TRANSFORM program_sources PREPEND src/cli/)
list(TRANSFORM common_sources PREPEND src/cli/)
file(GLOB_RECURSE commands_sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} src/cli/*.c)
list(REMOVE_ITEM commands_sources ${program_sources} ${common_sources})

add_library(modster_cli_objects OBJECT ${common_sources})
target_link_libraries(modster_cli_objects PUBLIC modster_internal modster m)
target_compile_definitions(modster_cli_objects PRIVATE MODSTER_LIB_TO_PYTHON="${lib_to_python}")

add_library(modster_commands MODULE ${commands_sources})
target_link_libraries(modster_commands PRIVATE modster_cli_objects modster_design modster_engines)
target_link_options(modster_commands PRIVATE ${whole_link_options})
target_compile_definitions(modster_commands PRIVATE
  MODSTER_LIB_TO_PACKAGE="${lib_to_package}" MODSTER_LIB_TO_DATA="${lib_to_data}")
set_target_properties(modster_commands PROPERTIES PREFIX "" OUTPUT_NAME commands
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${commands_dir} INSTALL_RPATH $ORIGIN/..)
install(TARGETS modster_commands DESTINATION ${commands_dir})

add_executable(modster_cli ${program_sources})
target_link_libraries(modster_cli PRIVATE modster_cli_objects)
target_compile_definitions(modster_cli PRIVATE MODSTER_SYSTEM_LIBRARIES="${system_libraries}"
  MODSTER_BIN_TO_COMMANDS="${bin_to_commands}/commands${CMAKE_SHARED_MODULE_SUFFIX}")
set_target_properties(modster_cli PROPERTIES
  OUTPUT_NAME modster INSTALL_RPATH $ORIGIN/${bin_to_lib})
add_dependencies(modster_cli modster_commands)
install(TARGETS modster_cli)

configure_file(src/cli/doctor/ask_python.py ${data_dir}/ask_python.py COPYONLY)
install(FILES src/cli/doctor/ask_python.py DESTINATION ${data_dir})
