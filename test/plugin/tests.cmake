modster_unit_test(plugin SOURCES plugin/*.cpp LIBRARIES modster ${PROJ_LIBRARY} EACH_KERNEL)
modster_unit_test(drop_in SOURCES plugin/late/*.cpp LIBRARIES ${PROJ_LIBRARY} modster
  EACH_KERNEL)
