/* A table rewritten for GDAL's CSV driver, which then filters and reads it as any other source. */
#ifndef MS_INPUT_TABLE_CSV_H
#define MS_INPUT_TABLE_CSV_H

#include "input/shapes.h"

/* The driver puts this before the name of each geometry column. */
#define MS_CSV_GEOMETRY "geom__WKT"

/* The attribute that holds each row's line in the original. */
#define MS_CSV_LINE "_line"

typedef struct ms_table_habits {
    char decimal_mark;      /* see ms_parse_amount() */
    bool heights_in_metres; /* the table named their unit, and they have been converted */
} ms_table_habits;

/* Writes the file `csv`. */
modster_status ms_rewrite_table(const char *text, const ms_read_request *request,
                                const ms_file_crs *crs, const char *csv, ms_table_habits *habits);

#endif
