#include "plot/base_map.h"

#include "core/angle.h"
#include "core/error.h"
#include "crs/crs.h"
#include "crs/proj_string.h"
#include "engines/gdal.h"
#include "engines/proj.h"
#include "plot/levels.h"
#include "support/text_buffer.h"

#include <stdlib.h>

/* A region of greater radius than this may be cut by any map, and be partly off it. */
#define LARGE_RADIUS (80 * MS_DEGREE)

static void mark_failures(size_t count, double *x, double *y) {
    for (size_t i = 0; i < count; i++)
        if (!isfinite(x[i]) || !isfinite(y[i]))
            x[i] = y[i] = NAN;
}

void ms_base_map_forward(const ms_base_map *base, size_t count, double *x, double *y) {
    for (size_t i = 0; i < count; i++)
        x[i] = remainder(x[i], 2 * M_PI);
    if (base->projector)
        ms_projector_forward(base->projector, count, x, y);
    mark_failures(count, x, y);
}

void ms_base_map_inverse(const ms_base_map *base, size_t count, double *x, double *y) {
    if (base->projector)
        ms_projector_inverse(base->projector, count, x, y);
    mark_failures(count, x, y);
}

/* From a PROJ string, which this frees. It takes the region's coordinates as they stand. */
static modster_status open_base(char *text, ms_base_map *base) {
    modster_status status = text ? modster_crs_open(text, NULL, &base->opened) : MS_OUT_OF_MEMORY();
    free(text);
    return status == MODSTER_OK ? ms_projector_create(base->opened, NULL, &base->projector)
                                : status;
}

static modster_status open_without_radius(const modster_crs *crs, ms_base_map *base) {
    char **parameters = ms_words_split(crs->definition);
    ms_words_set(&parameters, "radius", NULL);
    char *text = ms_words_join(parameters);
    CSLDestroy(parameters);
    return open_base(text, base);
}

modster_status ms_base_map_azimuthal(const ms_footprint *f, ms_base_map *base) {
    double lat = round(f->lat_0 / MS_DEGREE), lon = round(f->lon_0 / MS_DEGREE);
    if (fabs(lat) > 80 && M_PI_2 - fabs(f->lat_0) < f->radius) {
        lat = copysign(90, lat);
        lon = 0;
    }
    *base = (ms_base_map){.azimuthal = true, .lon_0 = lon * MS_DEGREE, .lat_0 = lat * MS_DEGREE};
    char *text = ms_format("+proj=laea +lat_0=%g +lon_0=%g +a=%.17g +b=%.17g", lat, lon, f->a,
                           f->a * sqrt(1 - f->es));
    return open_base(text, base);
}

/* Whether the way from the region's middle to one of its points jumps across the map. */
static bool is_cut_before(const ms_base_map *base, const ms_footprint *f, size_t point) {
    enum { STEPS = 32 };
    struct geod_geodesic globe;
    struct geod_geodesicline way;
    geod_init(&globe, 1, 0);
    geod_inverseline(&way, &globe, f->lat_0 / MS_DEGREE, f->lon_0 / MS_DEGREE,
                     f->paths.y[point] / MS_DEGREE, f->paths.x[point] / MS_DEGREE, 0);
    double x[STEPS], y[STEPS];
    for (int i = 0; i < STEPS; i++) {
        geod_position(&way, way.s13 * (i + 0.02) / (STEPS - 0.96), &y[i], &x[i], NULL);
        x[i] *= MS_DEGREE;
        y[i] *= MS_DEGREE;
    }
    ms_base_map_forward(base, STEPS, x, y);
    double step[STEPS + 1] = {0};
    for (int i = 1; i < STEPS; i++)
        step[i] = hypot(x[i] - x[i - 1], y[i] - y[i - 1]);
    for (int i = 1; i < STEPS; i++)
        if (step[i] > 8 * (step[i - 1] + step[i + 1]) + 1e-3 * f->a)
            return true;
    return false;
}

static bool can_lay_out(const ms_base_map *base, const ms_footprint *f) {
    enum { PROBES = 100 };

    double x[PROBES], y[PROBES];
    bool cut = false, shown = false, inverted = false;
    for (size_t i = 0; i < PROBES; i++) {
        size_t point = i * f->paths.vertex_count / PROBES;
        x[i] = f->paths.x[point];
        y[i] = f->paths.y[point];
        cut = cut || (f->radius < LARGE_RADIUS && is_cut_before(base, f, point));
    }
    ms_base_map_forward(base, PROBES, x, y);
    for (size_t i = 0; i < PROBES; i++)
        shown |= !isnan(x[i]);
    ms_base_map_inverse(base, PROBES, x, y);
    for (size_t i = 0; i < PROBES; i++)
        inverted |= !isnan(x[i]);
    return !cut && (inverted || !shown);
}

modster_status ms_base_map_choose(const ms_subject *s, ms_base_map *base) {
    const modster_crs *crs = s->plotted[0].crs;
    bool bounded = crs->map && isfinite(modster_map_radius(crs->map));
    *base = (ms_base_map){.projector = bounded ? NULL : s->plotted[0].projector};
    modster_status status = bounded ? open_without_radius(crs, base) : MODSTER_OK;
    if (status != MODSTER_OK || can_lay_out(base, &s->footprint))
        return status;
    ms_base_map_free(base);
    return ms_base_map_azimuthal(&s->footprint, base);
}

void ms_base_map_free(ms_base_map *base) {
    if (base->opened)
        ms_projector_destroy(base->projector);
    modster_crs_destroy(base->opened);
}

/* The greatest scale that is worth a place in the frame. The array is overwritten. */
static double scale_limit(const ms_subject *s, size_t count, double *scales) {
    size_t known = ms_sort_finite(scales, count);
    if (s->footprint.radius < LARGE_RADIUS || known == 0)
        return HUGE_VAL;
    return scales[known / 50] * (s->framing == MS_FRAME_AREA_OF_USE ? 12 : 5);
}

modster_status ms_base_map_extent(const ms_base_map *base, const ms_subject *s, ms_extent *e) {
    const ms_footprint *f = &s->footprint;
    size_t n = f->paths.vertex_count;
    double *x = malloc(4 * n * sizeof *x);
    if (!x)
        return MS_OUT_OF_MEMORY();
    double *y = x + n, *least = y + n, *greatest = least + n;
    for (size_t i = 0; i < n; i++) {
        x[i] = remainder(f->paths.x[i], 2 * M_PI);
        y[i] = f->paths.y[i];
        greatest[i] = 1;
    }
    if (base->projector && (f->margin > 0 || f->radius >= LARGE_RADIUS))
        ms_projector_scales(base->projector, n, x, y, least, greatest);
    for (size_t i = 0; i < n; i++)
        least[i] = greatest[i];
    double limit = base->azimuthal ? HUGE_VAL : scale_limit(s, n, least);
    ms_base_map_forward(base, n, x, y);

    *e = (ms_extent){HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    for (size_t i = 0; i < n; i++) {
        if (isnan(x[i]) || !(greatest[i] <= limit))
            continue;
        double up = 1.02 * f->margin * (base->projector ? greatest[i] : 1 / f->a);
        double across = base->projector ? up : up / cos(fmin(M_PI_2, fabs(y[i]) + up));
        *e = (ms_extent){fmin(e->west, x[i] - across), fmin(e->south, y[i] - up),
                         fmax(e->east, x[i] + across), fmax(e->north, y[i] + up)};
    }
    free(x);
    return e->west <= e->east ? MODSTER_OK
                              : MS_FAIL(MODSTER_BAD_REGION, "none of the region lies on this map");
}
