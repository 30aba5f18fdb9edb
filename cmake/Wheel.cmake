# Install rules for pip: see pyproject.toml. All goes inside the Python package, which so works
# wherever pip puts it.

# A wheel cannot hold links, so each library is one file, named by its soname.
set_property(TARGET modster modster_design PROPERTY VERSION)
if(WIN32) # without the import libraries, since a wheel has no headers
  install(FILES $<TARGET_FILE:modster> $<TARGET_FILE:modster_design> TYPE BIN)
else()
  install(TARGETS modster modster_design LIBRARY NAMELINK_SKIP)
endif()
install(DIRECTORY ${PROJECT_BINARY_DIR}/${python_dir}/modster/ DESTINATION ${package_dir})
