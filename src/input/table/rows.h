/* A table's text, split into rows and cells. */
#ifndef MS_INPUT_TABLE_ROWS_H
#define MS_INPUT_TABLE_ROWS_H

#include "input/table/state.h"
#include "support/text_buffer.h"

/*
 * Splits off the next row into trimmed cells, to be freed with CPLFree(). A quoted cell may have
 * several lines. If it is never closed, or holds other rows, the row ends with its first line and
 * `stray_quote` is set.
 */
char **ms_table_row(ms_table *table);

/* The same for the next row that is neither blank nor a comment; null if there is none. */
char **ms_table_data_row(ms_table *table);

/* Moves past one line, whatever quotes it has. */
void ms_skip_line(ms_table *table);

bool ms_looks_like_coordinate(const char *cell);

/* Whether the cells in the columns of the coordinates, or else of the WKT, look like such. */
bool ms_looks_like_data(const ms_table *table, char **cells);

/* How many of the lines from `start` to `end` would be rows of data by themselves. */
int ms_count_data_lines(const ms_table *table, const char *start, const char *end);

/* Whether a row that begins with this is a comment, and not an error such as #DIV/0!. */
bool ms_is_comment(const char *start);

/* How many cells there are up to the last that has text. */
int ms_filled_cells(char **cells);

/* Makes one cell of all those from `first` on, in a row that ms_table_row() gave. */
void ms_join_cells(char **cells, int first, char separator);

/* Copies as much of a cell as fits, with each comma made a decimal point. */
void ms_copy_with_points(char *text, size_t size, const char *cell);

/* For a format that has cells of its own: adds one to a row, and at last makes the rows a text. */
void ms_write_cell(ms_buffer *rows, const char *cell, bool last);
modster_status ms_text_of_cells(ms_buffer *rows, ms_text *text);

#endif
