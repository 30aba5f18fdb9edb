/* What is known of a table while it is read. */
#ifndef MS_INPUT_TABLE_STATE_H
#define MS_INPUT_TABLE_STATE_H

#include "input/file_crs.h"
#include "input/table/heading.h"

#include <modster/settings.h>

/* What a table is read for. */
typedef struct ms_table_use {
    const ms_file_crs *crs; /* with no WKT, coordinates are degrees */
    bool wants_heights;
    double height_unit; /* in metres, in place of the heading's; 0 if none was given */
    const char *label;  /* for warnings */
    const modster_settings *settings;
} ms_table_use;

typedef struct ms_table {
    ms_table_use use;
    const char *cursor;
    long lines;       /* that have been passed */
    long line;        /* where the latest row began, from 1 */
    bool stray_quote; /* the latest row opens a quote that would hide later rows */
    char separator;   /* a space stands for any run of spaces and tabs */
    char **header;    /* null if there is none; free it with CSLDestroy() */
    int width;
    int column[MS_ROLES]; /* -1 if there is none */
    ms_heading heading[MS_HEIGHT + 1];
    int companion[MS_HEIGHT + 1]; /* the column of its hemispheres or its units, or -1 */
    bool own_terms[2];            /* the CRS's angle is not from Greenwich, or not geodetic */
    bool had_sign[2][2];          /* whether a column has had positive and negative values */
    char decimal_mark;            /* see ms_parse_amount() */
    char fault[320];
} ms_table;

#endif
