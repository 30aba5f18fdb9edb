/* A terrain model: the heights H of a raster, near a region. */
#ifndef MS_TERRAIN_DEM_H
#define MS_TERRAIN_DEM_H

#include "terrain/grid_read.h"
#include "terrain/zeros.h"

/* One thread at a time may use it. */
typedef struct ms_dem {
    ms_raster raster;
    ms_grid near, far;
    size_t voids_filled; /* the cells of `near` that lie in the region */
    ms_zero_rule zero_rule;
    ms_zeros zeros;   /* of `near` */
    ms_window window; /* where `near` is, if it follows single points */
    bool warned;      /* of what such points met */
} ms_dem;

/*
 * Reads the setting "dem", whose label is `path`. `unit` is 0, or overrides the raster's own. Adds
 * its summits and hollows to `peaks`. Call it inside an ms_gdal_scope, and free the model even
 * after a failure.
 */
modster_status ms_dem_open(const ms_vicinity *around, const char *path, double unit, ms_dem *dem,
                           ms_point_set *peaks);
void ms_dem_free(ms_dem *dem);

/* In a vicinity that is anywhere, call this before each ms_dem_at(). */
modster_status ms_dem_move(const ms_vicinity *around, ms_dem *dem, double lon, double lat);

ms_lookup ms_dem_at(ms_dem *dem, double lon, double lat);

/* The heights that ground can have on the datum's body, in metres. */
void ms_possible_heights(const ms_datum *datum, float *low, float *high);

#endif
