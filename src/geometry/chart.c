#include "geometry/chart.h"

#include "core/angle.h"
#include "core/error.h"
#include "geometry/geocentric.h"
#include "geometry/inside.h"
#include "support/minimise.h"

#include <modster/stereographic.h>

modster_params ms_base_params(double es, double lon_0, double lat_0) {
    modster_params params = modster_params_default();
    params.es = es;
    params.lon_0 = lon_0;
    params.lat_0 = lat_0;
    params.order = 1;
    params.A[1] = 1;
    return params;
}

double ms_chart_angle(double radius) {
    return 2 * atan(radius / 2);
}

double ms_chart_radius(double angle) {
    return 2 * tan(angle / 2);
}

modster_bounds ms_chart_bounds(const ms_chart *chart, modster_bounds extent) {
    if (extent.east - extent.west > 350 * MS_DEGREE) /* it circles a pole */
        return (modster_bounds){-M_PI, chart->lat_0 < 0 ? -M_PI_2 : extent.south, M_PI,
                                chart->lat_0 < 0 ? extent.north : M_PI_2};
    return (modster_bounds){remainder(extent.west, 2 * M_PI), extent.south,
                            remainder(extent.east, 2 * M_PI), extent.north};
}

bool ms_chart_forward(const ms_chart *chart, double lon, double lat, double *x, double *y) {
    return modster_forward(chart->map, remainder(lon, 2 * M_PI), lat, x, y) == MODSTER_OK;
}

void ms_chart_forward_all(const ms_chart *chart, size_t count, double *x, double *y) {
    for (size_t i = 0; i < count; i++)
        x[i] = fabs(x[i]) > M_PI ? remainder(x[i], 2 * M_PI) : x[i];
    modster_forward_array(chart->map, count, x, y);
}

enum { WITNESSES = 2000 };

/* Points spread along the outline, and the plane in which a centre for them is sought. */
typedef struct cap {
    size_t count;
    double point[WITNESSES + 1][3];
    modster_rotation plane;
} cap;

/* The squared chord to the farthest witness. */
static double reach(const double *at, void *data) {
    const cap *c = data;
    double v[3], farthest = 0;
    modster_vector_inverse(&c->plane, 1, at[0], at[1], v);
    for (size_t i = 0; i < c->count; i++) {
        const double *p = c->point[i];
        double chord2 = (p[0] - v[0]) * (p[0] - v[0]) + (p[1] - v[1]) * (p[1] - v[1]) +
                        (p[2] - v[2]) * (p[2] - v[2]);
        farthest = chord2 > farthest ? chord2 : farthest;
    }
    return farthest;
}

static double reach_from(cap *c, double lon, double lat) {
    modster_rotation_at(lon, lat, &c->plane);
    return reach((double[]){0, 0}, c);
}

static void add_witness(cap *c, double lon, double lat) {
    ms_geocentric(1, 0, lon, lat, c->point[c->count++]);
}

/* Past a hemisphere the problem has several minima, so start from the best of a grid. */
static void find_centre(cap *c, double *lon, double *lat) {
    double least = reach_from(c, *lon, *lat);
    for (int y = -90; y <= 90; y += 15) {
        for (int x = -180; x < 180; x += 15) {
            double value = reach_from(c, x * MS_DEGREE, y * MS_DEGREE);
            if (value < least) {
                least = value;
                *lon = x * MS_DEGREE;
                *lat = y * MS_DEGREE;
            }
        }
    }
    for (int pass = 0; pass < 2; pass++) {
        double at[2] = {0, 0}, v[3];
        ms_minimise_2(reach, c, sqrt(reach_from(c, *lon, *lat)) / 4, at);
        modster_vector_inverse(&c->plane, 1, at[0], at[1], v);
        *lon = atan2(v[1], v[0]);
        *lat = atan2(v[2], hypot(v[0], v[1]));
    }
}

static bool holds_antipode(const ms_paths *paths, const ms_chart *chart) {
    return ms_paths_hold(paths, chart->lon_0 + M_PI, -chart->lat_0);
}

/*
 * The smallest cap about an outline may hold its outside, and leave the region opposite. A second
 * search then takes that point in too. Returns false if the region is still opposite.
 */
static bool centre_chart(const ms_paths *paths, const ms_paths *outline, ms_chart *chart) {
    cap c = {0};
    size_t n = outline->vertex_count, count = n < WITNESSES ? n : WITNESSES;
    for (size_t i = 0; i < count; i++)
        add_witness(&c, outline->x[i * n / count], outline->y[i * n / count]);
    chart->lon_0 = outline->x[0];
    chart->lat_0 = outline->y[0];
    find_centre(&c, &chart->lon_0, &chart->lat_0);
    if (!holds_antipode(paths, chart))
        return true;
    add_witness(&c, chart->lon_0 + M_PI, -chart->lat_0);
    find_centre(&c, &chart->lon_0, &chart->lat_0);
    return !holds_antipode(paths, chart);
}

static modster_status check_size(const ms_chart *chart, bool centred, double margin) {
    double angle = ms_chart_angle(chart->radius) + margin / chart->a;
    if (!centred || angle > MODSTER_MAX_RADIUS_DEGREES * MS_DEGREE)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "the region covers too much of the globe for one conformal map: with its "
                       "margin, it must lie within %d degrees of one point",
                       MODSTER_MAX_RADIUS_DEGREES);
    if (angle < 1e-6)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "too few points: the region is little more than one; give it a margin");
    return MODSTER_OK;
}

modster_status ms_chart_create(const ms_paths *paths, double a, double es, double margin,
                               ms_chart *chart) {
    *chart = (ms_chart){.a = a, .es = es};
    double length = ms_paths_length(paths, ms_sphere_span);
    ms_paths outline = ms_paths_densified(paths, ms_sphere_span, fmax(length / WITNESSES, 1e-9));
    modster_status status = outline.failed ? MS_OUT_OF_MEMORY() : MODSTER_OK;
    bool centred = status == MODSTER_OK && centre_chart(paths, &outline, chart);
    if (status == MODSTER_OK) {
        modster_params params = ms_base_params(chart->es, chart->lon_0, chart->lat_0);
        status = modster_map_create(&params, &chart->map);
    }
    for (size_t i = 0; i < outline.vertex_count && status == MODSTER_OK; i++) {
        double x, y;
        ms_chart_forward(chart, outline.x[i], outline.y[i], &x, &y);
        chart->radius = fmax(chart->radius, hypot(x, y));
    }
    ms_paths_free(&outline);
    return status == MODSTER_OK ? check_size(chart, centred, margin) : status;
}
