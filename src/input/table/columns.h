/* Which of a header's columns hold the coordinates, heights, shapes and names. */
#ifndef MS_INPUT_TABLE_COLUMNS_H
#define MS_INPUT_TABLE_COLUMNS_H

#include "input/table/state.h"

/* What each of the headings says. Free them with CPLFree(). */
ms_heading *ms_read_headings(const ms_table *table);

/* Sets the width, columns and headings. False if the header names no coordinates and no shapes. */
bool ms_choose_columns(ms_table *table);

/* Tells the user of each choice that could have gone otherwise. The table must have coordinates. */
void ms_warn_of_columns(const ms_table *table);

#endif
