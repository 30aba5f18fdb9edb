/* A table rewritten for GDAL's CSV driver, which then filters and reads it as any other source. */
#ifndef MS_INPUT_TABLE_CSV_H
#define MS_INPUT_TABLE_CSV_H

#include "input/table/table.h"

/* The driver puts this before the name of each geometry column. */
#define MS_CSV_GEOMETRY "geom__WKT"

/* The attribute that holds each row's line in the original. */
#define MS_CSV_LINE "_line"

/* Writes the rest of its rows to the file `csv`. Points come first, with their heights in metres.
 */
modster_status ms_rewrite_table(ms_table *table, const char *csv);

#endif
