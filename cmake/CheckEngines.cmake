# Fails if a library calls a function of GDAL, PROJ or SQLite that a portable build would not bind.
# Run with -P, given NM, FILES and SOURCE.
cmake_minimum_required(VERSION 3.22)
set(gdal_names "CPL|CSL|GDAL|OCT|OGR|OSR|VRT|VSI")
set(proj_names "proj_|geod_")
set(sqlite_names "sqlite3_")

execute_process(COMMAND ${NM} --dynamic --undefined-only ${FILES}
  OUTPUT_VARIABLE imports COMMAND_ERROR_IS_FATAL ANY)
foreach(engine gdal proj sqlite)
  set(list src/engines/${engine}_functions.txt)
  file(STRINGS ${SOURCE}/${list} listed)
  string(REGEX MATCHALL " U (${${engine}_names})[A-Za-z0-9_]*" unlisted "${imports}")
  list(TRANSFORM unlisted REPLACE " U " "")
  list(REMOVE_ITEM unlisted ${listed})
  list(REMOVE_DUPLICATES unlisted)
  if(unlisted)
    list(JOIN unlisted "\n  " unlisted)
    message(SEND_ERROR "The wheel binds only the functions that are listed. Add these lines to "
      "${list}:\n  ${unlisted}")
  endif()
endforeach()
