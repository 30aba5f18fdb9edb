if(MODSTER_TOOLS)
  modster_unit_test(region_guest SOURCES region/guest.cpp LIBRARIES modster_design PkgConfig::gdal)

  add_executable(region_reader region/reader.c)
  target_link_libraries(region_reader PRIVATE modster_internal modster_design)
endif()
