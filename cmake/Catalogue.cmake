# What is made from share/catalogue.

# libmodster holds the built-in maps itself: each row of the INSERT becomes a C initialiser.
set(path ${PROJECT_SOURCE_DIR}/share/catalogue/maps.sql)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
file(READ ${path} rows)
string(REGEX REPLACE "--[^\n]*|INSERT INTO maps VALUES" "" rows "${rows}")
string(REPLACE "'" "\"" rows "${rows}")
string(REPLACE "\"\"" "'" rows "${rows}")
string(REPLACE "\n(" "\n{" rows "${rows}")
string(REGEX REPLACE "\\)[,;]\n" ", false},\n" rows "${rows}")
file(CONFIGURE OUTPUT generated/maps.inc CONTENT "${rows}" @ONLY)

# The libraries carry the other two scripts as text.
foreach(script schema.sql proj_tables.sql)
  set(path ${PROJECT_SOURCE_DIR}/share/catalogue/${script})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  file(READ ${path} bytes HEX)
  string(REGEX REPLACE ".." "0x\\0," bytes ${bytes})
  file(CONFIGURE OUTPUT generated/${script}.inc CONTENT "${bytes}0\n")
endforeach()
target_include_directories(modster PRIVATE ${PROJECT_BINARY_DIR}/generated)

if(NOT MODSTER_TOOLS)
  return()
endif()
find_program(SQLITE3_PROGRAM sqlite3 REQUIRED)
if(NOT PROJ_DB)
  pkg_get_variable(proj_data_dir proj datadir)
  find_file(PROJ_DB proj.db HINTS ${proj_data_dir} ${proj_PREFIX}/share/proj REQUIRED)
endif()
set(catalogue ${PROJECT_BINARY_DIR}/${data_dir}/catalogue.db)
file(GLOB catalogue_sources share/catalogue/*.sql)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${data_dir})
add_custom_command(OUTPUT ${catalogue}
  COMMAND ${CMAKE_COMMAND} -DSQLITE3=${SQLITE3_PROGRAM} -DPROJ_DB=${PROJ_DB} -DOUTPUT=${catalogue}
    -DSOURCE=${PROJECT_SOURCE_DIR}/share/catalogue -P ${PROJECT_SOURCE_DIR}/cmake/BuildCatalogue.cmake
  DEPENDS ${catalogue_sources} ${PROJ_DB} cmake/BuildCatalogue.cmake VERBATIM)
add_custom_target(modster_catalogue ALL DEPENDS ${catalogue})
