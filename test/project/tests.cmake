if(MODSTER_TOOLS)
  # test_packaging.py builds and runs these; here they meet our warnings and the linters.
  file(GLOB example_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/*.c)
  add_library(examples OBJECT ${example_sources})
  target_link_libraries(examples PRIVATE modster_internal PkgConfig::proj)
endif()
