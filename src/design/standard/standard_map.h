/* The standard conformal maps, which any program can run: their definitions and their scales. */
#ifndef MS_STANDARD_MAP_H
#define MS_STANDARD_MAP_H

#include "design/request.h"
#include "sample/samples.h"
#include "support/text_buffer.h"

/* The angles are in degrees, as they will be written. The scale at lon_0, lat_0 is k_0. */
typedef struct ms_standard_map {
    ms_family family;
    double lon_0, lat_0; /* the conic has one standard parallel, at lat_0 */
    double azimuth;      /* of the oblique Mercator's central line, between -90 and 90 */
    double k_0;
} ms_standard_map;

static inline bool ms_is_stereographic(ms_family family) {
    return family == MS_STERE || family == MS_STEREA;
}

static inline bool ms_may_centre_on_pole(ms_family family) {
    return family == MS_STERE || family == MS_TMERC;
}

/* Such as "Transverse Mercator". */
const char *ms_family_title(ms_family family);

/* A PROJ string with no figure, false origin or unit. */
void ms_add_standard_definition(ms_buffer *text, const ms_standard_map *map);

/* Samples on the conformal sphere, so that the many maps of a search share that work. */
typedef struct ms_sphere_points {
    const ms_samples *samples;
    double es;
    bool seam_allowed; /* else a point across an oblique Mercator's seam has no scale */
    struct ms_sphere_point *at;
    double *ln_k;
} ms_sphere_points;

/* It borrows the samples, which must not change. Free it even if this fails. */
modster_status ms_sphere_points_create(const ms_samples *samples, double es, bool seam_allowed,
                                       ms_sphere_points *points);
void ms_sphere_points_free(ms_sphere_points *points);

/* Sets points->ln_k, which is NaN where stock PROJ would not show the point. */
void ms_standard_scales(const ms_standard_map *map, const ms_sphere_points *points);

#endif
