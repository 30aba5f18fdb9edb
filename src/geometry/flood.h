/* Filling the gaps in a grid of values. */
#ifndef MS_GEOMETRY_FLOOD_H
#define MS_GEOMETRY_FLOOD_H

#include <stdbool.h>
#include <stddef.h>

/* Gives each NaN the value of a near node that has one. Returns false if memory ran out. */
bool ms_flood_gaps(size_t columns, size_t rows, double *values);

#endif
