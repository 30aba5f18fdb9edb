/* Single points with no header: each line is a longitude, a latitude and perhaps a height. */
#ifndef MS_INPUT_TABLE_LINES_H
#define MS_INPUT_TABLE_LINES_H

#include "input/table/state.h"

typedef struct ms_line {
    double lon, lat, height; /* the height is NaN if it has none */
    bool has_unit;           /* then the height is in metres */
} ms_line;

/* Reads a line as a place is typed, or as a spreadsheet saves it. A remark may end it. */
bool ms_read_line(const char *start, ms_line *line);

/* Fails if a table at its start has a line that may be a header, or begins with points' numbers. */
modster_status ms_check_lines(const ms_table *table);

#endif
