/* Whether a region's heights cover it. That takes samples, so modster_region_open() ends here. */
#ifndef MS_SAMPLE_TERRAIN_GAPS_H
#define MS_SAMPLE_TERRAIN_GAPS_H

#include "region/region.h"

/* Fails if they miss much of it, and warns if they miss a little. It may have no heights. */
modster_status ms_check_terrain_gaps(modster_region *region, const modster_settings *settings);

#endif
