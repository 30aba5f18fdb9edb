/* A polar map's scale at the pole, and the latitude at which its scale is true. */
#include "core/angle.h"
#include "core/conformal.h"
#include "core/error.h"

#include <modster/stereographic.h>

/* (21-35), as 1 / k at phi_c on the map with k_0 = 1. Unlike m_c / t_c it holds at the pole. */
static double scale_at_pole(double e, double phi_c) {
    ms_direction chi = ms_conformal(e, phi_c);
    return (1 + chi.sin / chi.length) / 2 * ms_conformal_scale(e, M_PI_2) /
           ms_conformal_scale(e, phi_c);
}

static modster_status check_figure(double es) {
    if (es >= 0 && es < 1)
        return MODSTER_OK;
    return MS_FAIL(MODSTER_INVALID_PARAMETER, "es must be at least 0 and less than 1");
}

modster_status modster_k0_from_lat_ts(double es, double lat_ts, double *k_0) {
    if (check_figure(es) != MODSTER_OK)
        return MODSTER_INVALID_PARAMETER;
    if (!ms_is_latitude(lat_ts))
        return MS_FAIL(MODSTER_INVALID_PARAMETER,
                       "lat_ts must be a latitude, from -90 to 90 degrees");
    *k_0 = ms_is_pole(lat_ts) ? 1 : scale_at_pole(sqrt(es), fabs(lat_ts));
    return MODSTER_OK;
}

/* The scale at the pole rises steadily with phi_c, so 60 bisections always reach the last bit. */
modster_status modster_lat_ts_from_k0(double es, double k_0, double *lat_ts) {
    if (check_figure(es) != MODSTER_OK)
        return MODSTER_INVALID_PARAMETER;
    double e = sqrt(es), low = 0, high = M_PI_2;
    if (!(k_0 >= scale_at_pole(e, 0) && k_0 <= 1))
        return MS_FAIL(MODSTER_INVALID_PARAMETER,
                       "with this k_0 no parallel between the equator and the pole has true scale");
    for (int i = 0; i < 60 && k_0 < 1; i++) {
        double middle = (low + high) / 2;
        *(scale_at_pole(e, middle) < k_0 ? &low : &high) = middle;
    }
    *lat_ts = high;
    return MODSTER_OK;
}
