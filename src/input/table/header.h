/* Finding a table's header, and with it the separator. */
#ifndef MS_INPUT_TABLE_HEADER_H
#define MS_INPUT_TABLE_HEADER_H

#include "input/table/state.h"

/* A header, or the first row, must come within so many lines. */
#define MS_MOST_TITLE_LINES 50

/* A table of which nothing is known yet. */
ms_table ms_table_at_start(ms_text *text, const ms_read_request *request, const ms_file_crs *crs);

/* Moves a table from its start to after its header, if it has one. */
bool ms_find_header(ms_table *table);

/* Whether a text has a header that names coordinates or shapes, in any CRS. */
bool ms_has_header(ms_text *text, const ms_read_request *request);

/* Fails if the headings that were chosen would mislead. */
modster_status ms_check_header(ms_table *table);

#endif
