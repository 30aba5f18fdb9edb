if(MODSTER_TOOLS)
  # The library hides these functions, so the test is built from their sources.
  file(GLOB quantity_sources CONFIGURE_DEPENDS
    ${PROJECT_SOURCE_DIR}/src/settings/*.c ${PROJECT_SOURCE_DIR}/src/support/text_buffer.c
    ${PROJECT_SOURCE_DIR}/src/core/text.c)
  add_library(quantity_objects OBJECT ${quantity_sources})
  target_link_libraries(quantity_objects PRIVATE modster_internal)
  modster_unit_test(quantity SOURCES region/quantity.cpp LIBRARIES quantity_objects modster)
  if(TARGET quantity)
    target_include_directories(quantity PRIVATE ${PROJECT_SOURCE_DIR}/src)
  endif()

  modster_unit_test(region_guest SOURCES region/guest.cpp LIBRARIES modster_design PkgConfig::gdal)

  add_executable(region_reader region/reader.c)
  target_link_libraries(region_reader PRIVATE modster_internal modster_design)
endif()
