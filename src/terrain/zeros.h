/*
 * Zeros that are really voids, as clipping and mosaicking leave them. Land comes down to the sea
 * along most of a coast, but a void is walled all round by ground that is high and not steep.
 */
#ifndef MS_TERRAIN_ZEROS_H
#define MS_TERRAIN_ZEROS_H

#include "terrain/grid.h"

typedef enum ms_zero_rule { MS_ZEROS_VOID, MS_ZEROS_REAL, MS_ZEROS_BY_RIM } ms_zero_rule;

typedef struct ms_zeros {
    size_t voided;   /* cells */
    size_t doubtful; /* cells that were left, though much of their rim is a wall */
} ms_zeros;

/* Judges each connected patch of zeros, and takes the voids' values. False if memory ran out. */
bool ms_void_zeros(ms_grid *grid, ms_zero_rule rule, ms_zeros *zeros);

#endif
