if(MODSTER_TOOLS)
  modster_unit_test(report SOURCES report/*.cpp LIBRARIES modster_design)
endif()
