/* A raster of density, as weighted points. */
#ifndef MS_DENSITY_H
#define MS_DENSITY_H

#include "terrain/grid.h"
#include "terrain/vicinity.h"

/* Adds places whose weights are the grid's values times square kilometres. */
modster_status ms_spread_density(const ms_vicinity *around, ms_raster *raster, const ms_grid *grid,
                                 ms_point_set *places);

#endif
