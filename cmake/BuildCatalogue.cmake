# Builds the catalogue with the sqlite3 program. Run with -P, given SQLITE3, SOURCE, PROJ_DB, OUTPUT.
set(work ${OUTPUT}.new)
file(REMOVE ${work})
foreach(script schema.sql maps.sql)
  execute_process(COMMAND ${SQLITE3} -bail ${work} INPUT_FILE ${SOURCE}/${script}
    COMMAND_ERROR_IS_FATAL ANY)
endforeach()
file(READ ${SOURCE}/views.sql query)
string(REPLACE "'" "''" quoted "${PROJ_DB}")
execute_process(COMMAND ${SQLITE3} -bail -init /dev/null ${work}
  "ATTACH '${quoted}' AS proj; SELECT sql || ';' FROM (\n${query}\n)"
  OUTPUT_VARIABLE views COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND ${SQLITE3} -bail ${work} "${views}" COMMAND_ERROR_IS_FATAL ANY)
file(RENAME ${work} ${OUTPUT})
