/* A standard projection with the NTv2 grid that makes it one of our maps, as modster_export()
 * writes. */
#ifndef MS_CRS_PAIR_H
#define MS_CRS_PAIR_H

#include "crs/crs.h"

/* If the CRS is such a pair, makes it run through its grid; or warns that PROJ lacks the grid. */
void ms_take_grid_of_pair(modster_crs *crs, const modster_settings *settings);

#endif
