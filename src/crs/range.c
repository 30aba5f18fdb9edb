#include "crs/range.h"

#include "core/angle.h"
#include "engines/proj.h"

static bool shows(const modster_crs *c, double lon, double lat) {
    double x, y;
    return modster_forward(c->map, lon, lat, &x, &y) == MODSTER_OK;
}

double ms_range_radius(const modster_crs *c) {
    const modster_params *p = &c->operation.params;
    double lon_0 = (p->lon_0 + c->operation.prime_meridian) / MS_DEGREE;
    double lat_0 = p->lat_0 / MS_DEGREE, nearest;
    struct geod_geodesic globe;
    geod_init(&globe, p->a, 1 - sqrt(1 - p->es));
    geod_inverse(&globe, lat_0, lon_0, -lat_0, lon_0 + 180, &nearest, NULL, NULL);
    /* A cylinder's singular points are too small to be met by walking. */
    double pole;
    geod_inverse(&globe, lat_0, lon_0, copysign(90, lat_0), lon_0, &pole, NULL, NULL);
    if (p->base != MODSTER_BASE_STERE)
        nearest = p->base == MODSTER_BASE_MERC ? pole : M_PI_2 * p->a * (1 - p->es);

    bool ends = p->order > 1 || isfinite(modster_map_radius(c->map));
    for (int step = 0; ends && step < 1400; step++) {
        double distance = nearest * pow(1.01, step - 1400), lon, lat;
        for (int azimuth = 0; azimuth < 360; azimuth++) {
            geod_direct(&globe, lat_0, lon_0, azimuth, distance, &lat, &lon, NULL);
            if (!shows(c, lon * MS_DEGREE, lat * MS_DEGREE))
                return distance / 1.01;
        }
    }
    return nearest;
}

double ms_range_share(const modster_crs *c) {
    enum { POINTS = 4000 };
    const double golden_angle = M_PI * (3 - sqrt(5));
    int shown = 0;
    for (int i = 0; i < POINTS; i++)
        shown += shows(c, remainder(i * golden_angle, 2 * M_PI), asin((2 * i + 1.0) / POINTS - 1));
    return (double)shown / POINTS;
}
