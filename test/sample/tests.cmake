if(MODSTER_TOOLS)
  modster_unit_test(sample_sharing SOURCES sample/*.cpp LIBRARIES modster_design)
endif()
