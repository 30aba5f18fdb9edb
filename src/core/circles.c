/* The circles of the plain stereographic: the graticule's, and the standard one. */
#include "core/angle.h"
#include "core/error.h"
#include "core/map.h"

#include <modster/stereographic.h>

/* Below this sine a circle is a line: it strays a nanometre from one across the Earth. */
static const double STRAIGHT = 1e-15;

/* On an ellipsoid the sphere's formulas hold with chi for phi, and (21-27)'s factor in R. */
typedef struct sphere {
    double diameter; /* 2 R k_0 */
    double sin_1, cos_1;
} sphere;

static modster_status conformal_sphere(const modster_params *params, sphere *s) {
    if (params->order != 0)
        return MS_FAIL(MODSTER_INVALID_PARAMETER,
                       "only the plain stereographic draws its graticule as circles");
    modster_map map;
    modster_status status = ms_map_init(&map, params, HUGE_VAL);
    if (status == MODSTER_OK)
        *s = (sphere){2 * params->a * map.scale, map.centre.sin / map.centre.length,
                      map.centre.cos / map.centre.length};
    return status;
}

static modster_circle circle_at(const modster_params *params, double x, double y, double radius) {
    return (modster_circle){params->x_0 + x, params->y_0 + y, fabs(radius), 0, 0};
}

static modster_circle line_at(const modster_params *params, double y, double dx, double dy) {
    return (modster_circle){params->x_0, params->y_0 + y, HUGE_VAL, dx, dy};
}

modster_status modster_meridian_circle(const modster_params *params, double lon,
                                       modster_circle *circle) {
    sphere s;
    modster_status status = conformal_sphere(params, &s);
    if (status != MODSTER_OK)
        return status;
    if (!(fabs(lon) <= MS_MAX_LONGITUDE))
        return MS_FAIL(MODSTER_INVALID_POINT, "the meridian's longitude is out of range");

    double sin_l = sin(lon - params->lon_0), cos_l = cos(lon - params->lon_0);
    if (s.cos_1 < STRAIGHT) {
        *circle = line_at(params, 0, sin_l, -copysign(1, s.sin_1) * cos_l);
    } else if (fabs(sin_l) < STRAIGHT) {
        *circle = line_at(params, 0, 0, 1);
    } else { /* (21-16) to (21-18) */
        double rho = s.diameter / (s.cos_1 * sin_l);
        *circle = circle_at(params, -rho * cos_l, -s.diameter * s.sin_1 / s.cos_1, rho);
    }
    return MODSTER_OK;
}

modster_status modster_parallel_circle(const modster_params *params, double lat,
                                       modster_circle *circle) {
    sphere s;
    modster_status status = conformal_sphere(params, &s);
    if (status != MODSTER_OK)
        return status;
    if (!ms_is_latitude(lat))
        return MS_FAIL(MODSTER_INVALID_POINT, "the parallel's latitude is out of range");

    ms_direction chi = ms_conformal(sqrt(params->es), lat);
    double sum = s.sin_1 + chi.sin / chi.length;
    double cos_chi = fabs(lat) == M_PI_2 ? 0 : chi.cos / chi.length;
    if (fabs(sum) >= STRAIGHT) /* (21-19), (21-20) */
        *circle = circle_at(params, 0, s.diameter * s.cos_1 / sum, s.diameter * cos_chi / sum);
    else if (s.cos_1 >= STRAIGHT) /* the parallel through the antipode */
        *circle = line_at(params, -s.diameter * s.sin_1 / s.cos_1, 1, 0);
    else
        return MS_FAIL(MODSTER_OUTSIDE_DOMAIN, "a polar map cannot show the opposite pole");
    return MODSTER_OK;
}

modster_status modster_standard_circle(double beta, modster_area area, double *c, double *k_0) {
    if (!(beta > 0 && beta < M_PI))
        return MS_FAIL(MODSTER_INVALID_PARAMETER,
                       "the map's radius must be more than 0 and less than 180 degrees");
    if (area != MODSTER_APPARENT_AREA && area != MODSTER_TRUE_AREA)
        return MS_FAIL(MODSTER_INVALID_PARAMETER, "the area must be apparent or true");

    /*
     * With t = tan^2(beta/2), -ln cos^2(beta/2) = ln(1 + t). Its shortfall u = 1 - ln(1 + t) / t
     * gives k - 1 of (21-22) and (21-23) without cancellation in a small map.
     */
    double t = tan(beta / 2) * tan(beta / 2);
    double u = t < 1e-4 ? t * (1.0 / 2 - t * (1.0 / 3 - t / 4)) : 1 - log1p(t) / t;
    double excess = area == MODSTER_APPARENT_AREA ? u / (1 - u)
                    : t < 1                       ? t - u * (1 + t)
                                                  : log1p(t) * (1 + t) / t - 1;
    *c = 2 * atan(sqrt(excess)); /* (21-21) */
    *k_0 = 1 / (1 + excess);
    return MODSTER_OK;
}
