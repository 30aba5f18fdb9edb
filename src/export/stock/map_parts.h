/*
 * One of our maps, taken apart into the parts that stock PROJ has operations for:
 *
 *     z = base(lon, lat),    w = f(z),    x + i y = origin + scale w.
 */
#ifndef MS_MAP_PARTS_H
#define MS_MAP_PARTS_H

#include "crs/crs.h"
#include "export/stock/series.h"

typedef struct ms_map_parts {
    modster_params params; /* with the centre's longitude from Greenwich */
    modster_map *base;     /* on a globe of radius 1 */
    modster_map *sheet;    /* the whole map with no radius, and cut at its folds */
    ms_series f;           /* z itself in a plain stereographic */
    double complex origin;
    double scale, radius; /* in metres; the radius may be HUGE_VAL */
} ms_map_parts;

/* The CRS must have a map. Free the parts whether this fails or not. */
modster_status ms_map_parts_create(const modster_crs *crs, ms_map_parts *parts);
void ms_map_parts_free(ms_map_parts *parts);

/* The base map, both ways. Forward gives NaN, and inverse false, for a point that it refuses. */
double complex ms_base_forward(const ms_map_parts *parts, double lon, double lat);
bool ms_base_inverse(const ms_map_parts *parts, double complex z, double *lon, double *lat);

#endif
