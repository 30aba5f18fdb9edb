/*
 * Where several datum shifts could serve, PROJ projects the outline of each one's area, and later
 * picks a shift for each point by the boxes around those outlines. It drops a shift whose outline
 * it cannot project, and the outline of a whole country often lies beyond a map's radius or folds.
 * So while PROJ makes a transformation, and only then, points off the map get rough positions.
 */
#ifndef MS_SHIFT_AREAS_H
#define MS_SHIFT_AREAS_H

#include "core/kernel/kernel.h"

#include <stdbool.h>

/* Bracket the making of a transformation, on the calling thread. They may nest. */
void ms_begin_shift_areas(void);
void ms_end_shift_areas(void);
bool ms_in_shift_areas(void);

/*
 * Within that bracket, where a point falls on the plain stereographic that agrees with the map at
 * its centre, in the units of the point kernel. Otherwise false.
 */
bool ms_rough_position(const modster_map *map, double lam, double phi, ms_pair *position);

#endif
