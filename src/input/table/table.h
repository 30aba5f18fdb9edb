/* Tables of points as people save them: title rows, any separator, decimal commas, or no header. */
#ifndef MS_INPUT_TABLE_TABLE_H
#define MS_INPUT_TABLE_TABLE_H

#include "input/table/state.h"

typedef struct ms_row {
    long line;         /* from 1; 0 after the last row */
    char **cells;      /* null if the table has no columns */
    double xy[2];      /* in the units of the CRS, or in degrees; not set in a table of shapes */
    double height;     /* in metres, or MS_NO_HEIGHT; NaN if it has none, or none was wanted */
    const char *fault; /* null, or a clause saying why the row is no point */
} ms_row;

/*
 * Finds the columns, and moves to the first row. If it finds none, `header` is null, and each line
 * is read as a place in degrees. For single points, the table's CRS may become the request's grid,
 * or none. Fails if the table would be misread. Close it even then.
 */
modster_status ms_table_open(ms_text *text, const ms_read_request *request, const ms_file_crs *crs,
                             ms_table *table);
void ms_table_close(ms_table *table);

/* The next row that is not blank or a comment. It lasts until the next call. A bad row is no
 * failure. */
modster_status ms_table_next(ms_table *table, ms_row *row);

#endif
