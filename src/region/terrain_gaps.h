/* Whether a region's heights cover it. */
#ifndef MS_TERRAIN_GAPS_H
#define MS_TERRAIN_GAPS_H

#include "region/region.h"
#include "terrain/vicinity.h"

/* Fails if they miss much of it, and warns if they miss a little. */
modster_status ms_check_terrain_gaps(const ms_vicinity *around, modster_region *region);

#endif
