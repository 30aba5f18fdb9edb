/* Heights from a terrain model, an outline's Z values or one number, and the geoid under them. */
#ifndef MS_TERRAIN_HEIGHTS_H
#define MS_TERRAIN_HEIGHTS_H

#include "platform/thread.h"
#include "terrain/dem.h"
#include "terrain/geoid.h"
#include "terrain/z_surface.h"

typedef struct ms_heights {
    char *source; /* for the report */
    ms_lock lock; /* of the next three, since PROJ's objects serve one thread at a time */
    ms_dem *dem;
    ms_z_surface *surface;
    ms_geoid geoid;
    double constant;             /* H, if it has neither a model nor a surface */
    ms_point_set peaks;          /* with their heights h */
    double filled_share;         /* of the region that lies on voids that were filled */
    const ms_vicinity *anywhere; /* null, unless its files are read as points ask for them */
} ms_heights;

/*
 * The heights that the settings describe. `crs` is that of the outline's Z values. Call it inside
 * an ms_gdal_scope, and destroy them even after a failure.
 */
modster_status ms_heights_open(const ms_vicinity *around, double height_unit,
                               const ms_file_crs *crs, ms_heights **opened);

/*
 * The height h above the ellipsoid, in metres, at points in radians. It is 0 if `heights` is null,
 * and NaN where the terrain gives none. Threads may share the heights. It can fail only in a
 * vicinity that is anywhere, which must outlast them, as its ms_gdal_scope must.
 */
modster_status ms_heights_at(ms_heights *heights, size_t count, const double *lon,
                             const double *lat, double *height);

/* Both take null too. */
void ms_heights_destroy(ms_heights *heights);
double ms_heights_cell(const ms_heights *heights); /* the model's spacing, in metres; else 0 */

#endif
