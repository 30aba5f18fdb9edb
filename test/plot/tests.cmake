if(MODSTER_TOOLS)
  modster_unit_test(plot_api SOURCES plot/*.cpp LIBRARIES modster_design)
endif()
