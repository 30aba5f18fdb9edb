/* Finding a table's header, and with it the separator. */
#ifndef MS_INPUT_TABLE_HEADER_H
#define MS_INPUT_TABLE_HEADER_H

#include "input/table/state.h"

/* Moves a table from its start to after its header, if it has one. Fails if that would mislead. */
modster_status ms_find_header(ms_table *table);

#endif
