#ifndef MS_REGION_H
#define MS_REGION_H

#include "crs/datum.h"
#include "geometry/paths.h"
#include "input/account.h"

struct modster_region {
    ms_paths paths; /* longitudes and latitudes, in radians */
    ms_datum datum;
    char *frame; /* see ms_region_frame() */
    char *name;
    ms_account account; /* of its files */
    bool has_centre;
    double lon_0, lat_0;
    struct ms_heights *ground;  /* null if it has no heights */
    struct ms_weights *weights; /* null if it has none */
    bool is_part;               /* see ms_region_part() */

    /* Its first file's attributes, if any were asked for: see ms_shapes. */
    char **values;
    size_t value_count;

    int detail; /* of its sampling, if that need not be the usual; see ms_sample_region() */

    /* Its first sampling, which all who want the same share. See sample/sampling.c. */
    _Atomic(struct ms_sampling *) sampling;
    _Atomic(void (*)(struct ms_sampling *)) destroy_sampling;
};

/*
 * The WKT of the CRS in which other files meet the region. It is the datum's, unless the region's
 * coordinates were taken as they stand onto another ellipsoid.
 */
const char *ms_region_frame(const modster_region *region);

/* An empty region; null if memory ran out. */
modster_region *ms_region_create(const char *name);

/*
 * A region with no paths yet, which borrows the datum, the heights and the weights of the whole.
 * Destroy it before that. Null if memory ran out.
 */
modster_region *ms_region_part(const modster_region *whole, const char *name);

/* Ends a constructor: checks the region, and on any failure destroys it. */
modster_status ms_region_finish(modster_status status, modster_region **region);

#endif
