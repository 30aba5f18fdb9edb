/* The order of the columns where no header gives it: from letters such as PNEZD, or from the CRS.
 */
#ifndef MS_INPUT_TABLE_LAYOUT_H
#define MS_INPUT_TABLE_LAYOUT_H

#include "input/table/state.h"

/* Moves a table from its start to its first row, with the columns that the request's letters give.
 */
modster_status ms_follow_letters(ms_table *table);

/*
 * The same for lengths with no header, in the one usual order that puts the points in the CRS's
 * area of use. It leaves the table alone if no row has lengths, and fails if the order is in doubt.
 */
modster_status ms_guess_letters(ms_table *table);

/* Makes the column headed x the northing, if the CRS calls that so and the points agree. */
modster_status ms_settle_axes(ms_table *table);

/* Whether a table at its start, which may have no header, holds lengths and not angles. */
bool ms_holds_lengths(ms_table table);

#endif
