/*
 * A region's outline at the detail that a picture needs, and the test of what lies inside it. All
 * is in longitude and latitude, so it holds for the whole globe and whatever a map does to it.
 */
#ifndef MS_PLOT_FOOTPRINT_H
#define MS_PLOT_FOOTPRINT_H

#include <modster/region.h>

typedef struct ms_footprint_part {
    modster_path_kind kind;
    size_t start, count;
} ms_footprint_part;

typedef struct ms_footprint {
    double a, es, margin;
    size_t part_count;
    ms_footprint_part *part;
    bool only_lines;

    /* The parts' points come first. The rest are spread over the inside of a large region. */
    size_t count, outline_count;
    double *lon, *lat;
    double *along; /* metres from the start of the part */

    double lon_0, lat_0, radius; /* a cap that holds the region and its margin, in radians */
    struct ms_edge_index *edges;
} ms_footprint;

/* Free the footprint even after a failure. */
modster_status ms_footprint_create(const modster_region *region, double margin,
                                   ms_footprint *footprint);
void ms_footprint_free(ms_footprint *footprint);

/* Geocentric, in metres. */
void ms_footprint_position(const ms_footprint *footprint, double lon, double lat, double xyz[3]);

/* The straight distance between two such positions. */
double ms_chord(const double from[3], const double to[3]);

/* Indexes the rings; null if memory ran out. Free the result with free(). */
struct ms_edge_index *ms_edge_index_create(const ms_footprint *footprint);

/* Whether a point is in one of the polygons. The margin does not count. */
bool ms_footprint_contains(const ms_footprint *footprint, double lon, double lat);

#endif
