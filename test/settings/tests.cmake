if(MODSTER_TOOLS)
  modster_unit_test(settings SOURCES settings/settings.cpp LIBRARIES modster_design)

  # The library hides these functions, so the test is built from their sources.
  file(GLOB quantity_sources CONFIGURE_DEPENDS
    ${PROJECT_SOURCE_DIR}/src/settings/*.c ${PROJECT_SOURCE_DIR}/src/support/text_buffer.c
    ${PROJECT_SOURCE_DIR}/src/core/text.c)
  add_library(quantity_objects OBJECT ${quantity_sources})
  target_link_libraries(quantity_objects PRIVATE modster_internal)
  modster_unit_test(quantity SOURCES settings/quantity.cpp LIBRARIES quantity_objects modster)
  if(TARGET quantity)
    target_include_directories(quantity PRIVATE ${PROJECT_SOURCE_DIR}/src)
  endif()
endif()
