# How the designer reaches GDAL, PROJ and SQLite: see src/engines/bind.c. Linking a target to
# modster_engines gives it their headers and, unless the build is portable, their libraries.
add_library(modster_engines INTERFACE)
file(GLOB function_lists src/engines/*_functions.txt)

if(NOT MODSTER_PORTABLE)
  target_link_libraries(modster_engines INTERFACE PkgConfig::gdal PkgConfig::proj PkgConfig::sqlite3)
else()
  target_compile_definitions(modster_engines INTERFACE MODSTER_PORTABLE)
  target_include_directories(modster_engines SYSTEM INTERFACE ${PROJECT_BINARY_DIR}/generated
    ${PROJ_INCLUDE_DIR} ${PROJ_INCLUDE_DIR}/gdal)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${function_lists})
  foreach(engine gdal proj sqlite)
    file(STRINGS src/engines/${engine}_functions.txt names)
    list(REMOVE_DUPLICATES names)
    list(TRANSFORM names REPLACE ".+" " \\\\\n    X(\\0)" OUTPUT_VARIABLE rows)
    list(TRANSFORM names REPLACE ".+" "#define \\0 (*modster_private_${engine}.to_\\0)\n"
      OUTPUT_VARIABLE calls)
    string(CONCAT rows ${rows})
    string(CONCAT calls ${calls})
    string(TOUPPER ${engine} ENGINE)
    configure_file(cmake/bound.inc.in generated/bound_${engine}.inc @ONLY)
  endforeach()
endif()

# In a developer's ordinary build, fails if the targets call a function that is in no list.
function(modster_check_engines)
  if(MODSTER_PORTABLE OR NOT MODSTER_WERROR)
    return()
  endif()
  list(TRANSFORM ARGN REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE files)
  add_custom_command(OUTPUT engines.checked
    COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} "-DFILES=${files}" -DSOURCE=${PROJECT_SOURCE_DIR}
      -P ${PROJECT_SOURCE_DIR}/cmake/CheckEngines.cmake
    COMMAND ${CMAKE_COMMAND} -E touch engines.checked
    DEPENDS ${ARGN} ${function_lists} cmake/CheckEngines.cmake VERBATIM)
  add_custom_target(modster_engines_checked ALL DEPENDS engines.checked)
endfunction()
