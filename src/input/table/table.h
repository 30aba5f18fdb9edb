/* Tables of points as spreadsheets save them: title rows, any separator, decimal commas. */
#ifndef MS_INPUT_TABLE_TABLE_H
#define MS_INPUT_TABLE_TABLE_H

#include "input/table/state.h"

/*
 * Looks for a header in the first 50 lines, and moves past it. If there is none, `header` is null
 * and the table is at its start. Fails only if the table is one that would be misread.
 */
modster_status ms_table_open(const char *text, const ms_table_use *use, ms_table *table);

/* Each of these returns null, or a clause that lasts until the next call. */

/* Whether the latest row's cells can be matched with the headings. */
const char *ms_table_check_row(ms_table *table, char **cells);

/* Reads a row's coordinates in the units of the CRS. */
const char *ms_table_point(ms_table *table, char **cells, double xy[2]);

/* Reads its height in metres, or NaN. `bare` is the unit of a cell that names none. */
const char *ms_table_height(ms_table *table, char **cells, double bare, double *height);

#endif
