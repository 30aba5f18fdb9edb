/* Scale and convergence, as the size and the argument of the map's complex derivative. */
#include "core/kernel/kernel.h"
#include "core/map.h"

#include <math.h>

/*
 * The scale k' of (26-1) and the turn of the base map, as one number. With
 *
 *     h = cos(lambda/2) cos((chi - chi_1)/2) + i sin(lambda/2) sin((chi + chi_1)/2),
 *
 * |h| is the cosine of half the distance from the centre, so k' = 1 / |h|^2; the turn is 2 arg h.
 * Nothing cancels, even beside the antipode.
 */
static double complex stereographic_slope(ms_direction centre, double lambda, ms_direction point) {
    double chi_1 = atan2(centre.sin, centre.cos), chi = atan2(point.sin, point.cos);
    double complex h =
        CMPLX(cos(lambda / 2) * cos((chi - chi_1) / 2), sin(lambda / 2) * sin((chi + chi_1) / 2));
    return h * h / (ms_norm(h) * ms_norm(h));
}

modster_status modster_factors(const modster_map *map, double lon, double lat, double *scale,
                               double *convergence) {
    modster_status status = modster_forward(map, lon, lat, scale, convergence);
    if (status != MODSTER_OK)
        return status;

    double lambda = lon - map->params.lon_0;
    ms_direction chi = ms_exact_direction(map->ellipsoid.e, lat);
    double complex slope =
        map->base == MS_BASE_STERE  ? stereographic_slope(map->centre, lambda, chi)
        : map->base == MS_BASE_MERC ? ms_mercator_slope(chi)
                                    : ms_transverse_slope(&map->gauss, lambda, chi);
    if (map->sheet.f.order > 0) { /* (26-5) */
        ms_pair z = map->kernel->point->base(map, lambda, lat);
        double complex polynomial_slope;
        ms_polynomial_at(&map->sheet.f, CMPLX(z.x, z.y), &polynomial_slope);
        slope *= polynomial_slope;
    }
    *scale = map->scale * cabs(slope) * ms_conformal_scale(map->ellipsoid.e, lat);
    *convergence = carg(slope);
    return MODSTER_OK;
}
