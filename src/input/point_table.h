/* Tables of points, row by row, read by the same code as a region's. */
#ifndef MS_INPUT_POINT_TABLE_H
#define MS_INPUT_POINT_TABLE_H

#include <modster/settings.h>

typedef struct ms_point_row {
    long line;       /* in the text, from 1 */
    double lon, lat; /* in degrees, east and north, as written: their range is not checked */
    double height;   /* in metres; NaN if the row gives none */
    char *fault;     /* null, or a clause saying why the row is no point */
} ms_point_row;

typedef struct ms_point_table {
    size_t count;
    ms_point_row *rows;
} ms_point_table;

/*
 * Reads a table in any of the encodings and layouts of docs/regions.md. With no header, a row
 * is a longitude, a latitude and perhaps a height, set apart by commas, semicolons, tabs or spaces.
 * Blank lines and comments give no row. A bad row is no failure: it has a fault. Text that cannot
 * be read at all fails with MODSTER_BAD_REGION. Free the table even then.
 */
modster_status ms_point_table_read(const char *path /* "-" is standard input */,
                                   const modster_settings *settings, ms_point_table *table);

void ms_point_table_free(ms_point_table *table);

#endif
