# The tests that drive real programs. Debian's Python modules belong to Debian's Python.
find_program(MODSTER_PYTHON python3 HINTS /usr/bin NO_SYSTEM_ENVIRONMENT_PATH REQUIRED)

set(environment MODSTER_BUILD=${PROJECT_BINARY_DIR} PYTHONDONTWRITEBYTECODE=1)
if(MODSTER_SANITIZE MATCHES "address")
  # The sanitizer must come first in a stock program. Such programs, and fontconfig, leak.
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=libasan.so
    OUTPUT_VARIABLE runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
  # An empty library starts it early. Left to start in p11-kit's newlocale, it spoils libc's lock.
  file(CONFIGURE OUTPUT empty.c CONTENT "")
  add_library(start_sanitizer SHARED ${CMAKE_CURRENT_BINARY_DIR}/empty.c)
  target_link_options(start_sanitizer PRIVATE LINKER:-z,initfirst)
  list(APPEND environment ASAN_OPTIONS=detect_leaks=0
    "MODSTER_TEST_PRELOAD=${runtime} $<TARGET_FILE:start_sanitizer> libstdc++.so.6")
endif()

# These drive only programs written in C, so they can run under the sanitizers.
set(sanitized catalogue_store cli_options crs_open design_families design_ground export_forms
  hosts_proj_programs measure_assess describe_info plot_plot plot_raster plot_terrain plugin_gie
  promises_stored export_ntv2 input_sources input_tables input_kinds terrain_tiles terrain_terrain)
# These start first, so that the run does not end with one core waiting for the other.
set(longest design_design project_doctor project_packaging input_sources)
file(GLOB files CONFIGURE_DEPENDS */test_*.py)
list(FILTER files EXCLUDE REGEX "/(matrix|packages|windows)/[^/]*$") # which scripts/matrix runs
foreach(file ${files})
  string(REGEX REPLACE ".*/([^/]*)/test_([^/]*)\\.py" "\\1_\\2" name ${file})
  add_test(NAME ${name} COMMAND ${MODSTER_PYTHON} -m pytest -q ${file})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 600)
  if(name IN_LIST longest)
    set_tests_properties(${name} PROPERTIES COST 100)
  endif()
  if(name IN_LIST sanitized)
    set_tests_properties(${name} PROPERTIES LABELS sanitize)
  endif()
endforeach()
