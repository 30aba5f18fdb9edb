/*
 * Grids that were brought up to the ground without a scale factor: by enlarging the ellipsoid, or
 * by shortening the unit. Their latitudes, longitudes and heights are still those of the real
 * ellipsoid, and their coordinates are used as plain metres or feet.
 */
#ifndef MS_CRS_ENLARGEMENT_H
#define MS_CRS_ENLARGEMENT_H

#include "engines/proj.h"

#include <modster/settings.h>

typedef struct ms_real_ellipsoid {
    const char *name, *proj_name;
    double a, es;
} ms_real_ellipsoid;

/* The ellipsoid of which this one is a raised copy; null if it is no such copy. */
const ms_real_ellipsoid *ms_real_ellipsoid_under(double a, double es);

typedef struct ms_enlargement {
    const ms_real_ellipsoid *ellipsoid; /* null unless the CRS's own is raised */
    double raised_by;                   /* in metres, at the equator */
    const char *unit;                   /* what its scaled unit stands for; null if not scaled */
    double by_unit;                     /* that unit over its own, or 1 */
} ms_enlargement;

/* The projected CRS, which may be null, only gives the unit's name. */
ms_enlargement ms_enlargement_of(PJ_CONTEXT *context, const PJ *plane, double a, double es,
                                 double to_meter);

/* Tells the user how such a CRS is measured. */
void ms_warn_of_enlargement(const ms_enlargement *enlargement, const char *label,
                            const modster_settings *settings);

#endif
