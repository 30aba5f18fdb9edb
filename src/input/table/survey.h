/* What a table's rows show as a whole, which no one of them could. */
#ifndef MS_INPUT_TABLE_SURVEY_H
#define MS_INPUT_TABLE_SURVEY_H

#include "input/table/state.h"

/* Reads all the rows that are held, for the decimal mark and the companion columns. Fails if the
 * rows belie the header.
 */
modster_status ms_survey_table(ms_table *table);

/* The 'e', 'w', 'n' or 's' of a cell such as "S" or "South", if it suits the axis; else 0. */
char ms_hemisphere_in(const char *cell, ms_role role);

#endif
