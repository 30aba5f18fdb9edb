/* A region's heights: a terrain model, its own Z values or one number, and the geoid under them. */
#ifndef MS_TERRAIN_H
#define MS_TERRAIN_H

#include "terrain/dem.h"
#include "terrain/geoid.h"
#include "terrain/z_surface.h"

#include <pthread.h>

typedef struct ms_ground {
    char *source;         /* for the report */
    pthread_mutex_t lock; /* of the next three, since PROJ's objects serve one thread at a time */
    ms_dem *dem;
    ms_z_surface *surface;
    ms_geoid geoid;
    double constant;     /* H, if it has neither a model nor a surface */
    ms_spots peaks;      /* with their heights h */
    double filled_share; /* of the region that lies on voids that were filled */
} ms_ground;

/*
 * Gives the region the ground that the settings describe, and checks that it covers the region.
 * `crs` is that of the region's Z values. Call it inside an ms_gdal_scope.
 */
modster_status ms_ground_open(const ms_surroundings *around, double height_unit,
                              const ms_file_crs *crs, modster_region *region);

/* Both take null too. */
void ms_ground_destroy(ms_ground *ground);
double ms_ground_cell(const ms_ground *ground); /* the model's spacing, in metres; else 0 */

#endif
