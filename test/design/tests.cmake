if(MODSTER_TOOLS)
  modster_unit_test(design_api SOURCES design/*.cpp LIBRARIES modster_design)
endif()
