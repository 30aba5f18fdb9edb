# Builds the catalogue with the sqlite3 program. Run with -P, given SQLITE3, SOURCE, PROJ_DB, OUTPUT.
set(work ${OUTPUT}.new)
file(REMOVE ${work})
string(REPLACE "'" "''" quoted "${PROJ_DB}")
foreach(script schema.sql maps.sql proj_tables.sql)
  execute_process(COMMAND ${SQLITE3} -bail ${work} "ATTACH '${quoted}' AS proj" ".read ${script}"
    WORKING_DIRECTORY ${SOURCE} COMMAND_ERROR_IS_FATAL ANY)
endforeach()
# Even an empty table of extents slows PROJ's searches, so these maps point to EPSG's.
execute_process(COMMAND ${SQLITE3} -bail ${work} "DROP TABLE extent" COMMAND_ERROR_IS_FATAL ANY)
file(RENAME ${work} ${OUTPUT})
