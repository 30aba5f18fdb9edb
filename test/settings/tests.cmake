if(MODSTER_TOOLS)
  modster_unit_test(settings SOURCES settings/*.cpp LIBRARIES modster_design)
endif()
