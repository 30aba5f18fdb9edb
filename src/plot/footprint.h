/*
 * A region's outline at the detail that a picture needs, and what lies inside it. All
 * is in longitude and latitude, so it holds for the whole globe and whatever a map does to it.
 */
#ifndef MS_PLOT_FOOTPRINT_H
#define MS_PLOT_FOOTPRINT_H

#include "geometry/geocentric.h"
#include "geometry/inside.h"

typedef struct ms_footprint {
    double a, es, margin;
    bool only_lines;

    /*
     * A vertex's z is its distance from the start of its path, in metres. After the vertices of the
     * paths come more, which are spread over the inside of a large region.
     */
    ms_paths paths;
    size_t outline_count; /* of the first kind */

    double lon_0, lat_0, radius; /* a cap that holds the region and its margin, in radians */
    ms_inside *polygons;         /* the margin does not count */
} ms_footprint;

/* Free the footprint even after a failure. */
modster_status ms_footprint_create(const modster_region *region, double margin,
                                   ms_footprint *footprint);
void ms_footprint_free(ms_footprint *footprint);

#endif
