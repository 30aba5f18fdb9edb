/* The plane in which a plot is laid out, and how much of it the region takes. */
#ifndef MS_PLOT_BASE_MAP_H
#define MS_PLOT_BASE_MAP_H

#include "plot/subject.h"

/* Start from zeros, which give longitude and latitude themselves, in radians. */
typedef struct ms_base_map {
    ms_projector *projector;
    modster_crs *opened; /* if there is one, the base owns it and the projector */
    bool azimuthal;
    double lon_0, lat_0; /* the centre of that */
} ms_base_map;

typedef struct ms_extent {
    double west, south, east, north;
} ms_extent;

/*
 * The subject's first map, carried on past any +radius so that the graticule reaches the frame. If
 * that has no inverse or cuts the region in two, it is an azimuthal map.
 */
modster_status ms_base_map_choose(const ms_subject *subject, ms_base_map *base);

/* Lambert's azimuthal equal-area map, about a whole degree near the middle of the region. */
modster_status ms_base_map_azimuthal(const ms_footprint *footprint, ms_base_map *base);

void ms_base_map_free(ms_base_map *base);

/* Arrays, in place. A point that is off the map becomes NaN, NaN. */
void ms_base_map_forward(const ms_base_map *base, size_t count, double *lon_to_x, double *lat_to_y);
void ms_base_map_inverse(const ms_base_map *base, size_t count, double *x_to_lon, double *y_to_lat);

/* Of the region and its margin, without the parts of a very large one that run off to infinity. */
modster_status ms_base_map_extent(const ms_base_map *base, const ms_subject *subject,
                                  ms_extent *extent);

#endif
