/* Tables of points as spreadsheets save them: title rows, any separator, decimal commas. */
#ifndef MS_TABLE_H
#define MS_TABLE_H

#include "region/read/file_crs.h"

typedef enum ms_role { MS_X, MS_Y, MS_HEIGHT, MS_WKT, MS_ROLES } ms_role;

typedef struct ms_table {
    const char *cursor;
    long lines;     /* that have been passed */
    long line;      /* where the latest row began, from 1 */
    char separator; /* a space stands for any run of spaces and tabs */
    char **header;  /* null if there is none; free it with CSLDestroy() */
    int width;
    int column[MS_ROLES]; /* -1 if there is none */
    bool reversed[2];     /* the heading says that values are to the west, or the south */
    bool had_sign[2][2];  /* whether such a column has had positive and negative values */
    double height_unit;   /* in metres; 0 if the heading names none */
    char decimal_mark;    /* 0 until a coordinate shows it */
    char fault[256];
} ms_table;

/* Splits off the next row into trimmed cells, to be freed with CSLDestroy(). */
char **ms_table_row(ms_table *table);

/*
 * Looks for a header in the first 50 lines, and moves past it. If there is none, `header` is null
 * and the table is at its start. Fails only if the header is one that would be misread.
 */
modster_status ms_table_open(const char *text, ms_table *table);

/* Whether a row that begins with this is a comment, and not an error such as #DIV/0!. */
bool ms_is_comment(const char *start);

/* How many cells there are up to the last that has text. */
int ms_filled_cells(char **cells);

/*
 * Reads a row's coordinates in the units of the CRS, or if that has no WKT in degrees. Returns
 * null, or a clause that lasts until the next call.
 */
const char *ms_table_point(ms_table *table, char **cells, const ms_file_crs *crs, double xy[2]);

/* The same for its height, which is NaN if it has none; in metres if the table names a unit. */
const char *ms_table_height(ms_table *table, char **cells, double *height);

#endif
