/* What is known of a table while it is read. */
#ifndef MS_INPUT_TABLE_STATE_H
#define MS_INPUT_TABLE_STATE_H

#include "input/request.h"
#include "input/table/heading.h"
#include "input/text.h"

typedef struct ms_table {
    const ms_read_request *request;
    const ms_file_crs *crs; /* with no WKT, coordinates are degrees */
    ms_text *text;
    const char *cursor;
    long lines;       /* that have been passed */
    long line;        /* where the latest row began, from 1 */
    bool stray_quote; /* the latest row opens a quote that would hide later rows */
    char separator;   /* a space stands for any run of spaces and tabs */
    char **header;    /* null if its columns are not known; free it with CSLDestroy() */
    bool by_letters;  /* its columns are in an order such as PNEZD, whatever its header says */
    bool ends_in_description; /* which takes the rest of the row */
    int width;
    int column[MS_ROLES]; /* -1 if there is none */
    ms_heading heading[MS_HEIGHT + 1];
    int companion[MS_HEIGHT + 1]; /* the column of its hemispheres or its units, or -1 */
    bool own_terms[2];            /* the CRS's angle is not from Greenwich, or not geodetic */
    bool had_sign[2][2];          /* whether a column has had positive and negative values */
    char decimal_mark;            /* see ms_parse_amount() */
    double highest;               /* of the heights that name no unit, as they are written */
    double height_unit;           /* of those, in metres; 0 until the first is read */
    char **cells;                 /* of the latest row */
    long rows;                    /* that have been given */
    long hidden, first_hidden;    /* comments that would be good rows */
    char fault[320];
} ms_table;

/* Whether its coordinates are lengths. */
static inline bool ms_is_projected(const ms_table *table) {
    return table->crs->horizontal_unit > 0;
}

#endif
