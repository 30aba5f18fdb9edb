/* A terrain model: the heights H of a raster, near a region. */
#ifndef MS_TERRAIN_DEM_H
#define MS_TERRAIN_DEM_H

#include "terrain/grid.h"

/* One thread at a time may use it. */
typedef struct ms_dem {
    ms_raster raster;
    ms_grid near, far;
    size_t voids_filled; /* the cells of `near` that lie in the region */
} ms_dem;

/*
 * `unit` is 0, or overrides the raster's own. Adds its summits and hollows to `peaks`. Call it
 * inside an ms_gdal_scope, and free the model even after a failure.
 */
modster_status ms_dem_open(const ms_vicinity *around, const char *path, double unit, ms_dem *dem,
                           ms_point_set *peaks);
void ms_dem_free(ms_dem *dem);

ms_lookup ms_dem_at(ms_dem *dem, double lon, double lat);

/* The heights that ground can have on the datum's body, in metres. */
void ms_possible_heights(const ms_datum *datum, float *low, float *high);

#endif
