/* The height N of the geoid above the ellipsoid, so that h = H + N. */
#ifndef MS_TERRAIN_GEOID_H
#define MS_TERRAIN_GEOID_H

#include "terrain/grid_read.h"

/* One thread at a time may use it. */
typedef struct ms_geoid {
    char *source;    /* for the report; null if N was assumed to be 0 */
    double constant; /* if it has neither of the next two */
    ms_raster raster;
    ms_grid grid;
    ms_window window; /* where the grid is, if it follows single points */
    ms_context *context;
    PJ *operation; /* one of PROJ's, from heights above the geoid */
    bool latitude_first;
    double cost; /* the most by which the assumption may change the distortion */
} ms_geoid;

/*
 * From the setting "geoid", or else from the CRS of the heights, with a warning if that does not
 * say. Call it inside an ms_gdal_scope, and free the geoid even after a failure.
 */
modster_status ms_geoid_open(const ms_vicinity *around, const ms_file_crs *heights,
                             ms_geoid *geoid);
void ms_geoid_free(ms_geoid *geoid);

/* In a vicinity that is anywhere, call this before each ms_geoid_at(). */
modster_status ms_geoid_move(const ms_vicinity *around, ms_geoid *geoid, double lon, double lat);

/* In metres; NaN where it has none. */
double ms_geoid_at(ms_geoid *geoid, double lon, double lat);

#endif
