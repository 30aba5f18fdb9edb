#include "describe/reading.h"

#include "core/angle.h"
#include "crs/projection.h"

ms_point_reading ms_read_at(const modster_crs *crs, const ms_place *place) {
    ms_point_reading r = {place->lon,
                          place->lat,
                          place->height,
                          .xy = {NAN, NAN},
                          .scale = {NAN, NAN, NAN, NAN, NAN},
                          .elevation = NAN};
    double lon = place->lon * MS_DEGREE, lat = ms_crs_geodetic(crs, place->lat * MS_DEGREE);
    double x = lon, y = lat, n, m;
    if (!ms_is_place(place)) {
        r.error = isnan(lon) ? "outside the domain" : "not a longitude and a latitude";
    } else if (ms_crs_forward(crs, 1, &x, &y) > 0) {
        r.error = "outside the domain";
    } else {
        r.xy[0] = x;
        r.xy[1] = y;
        ms_crs_to_own_axes(crs, r.xy);
        r.error = ms_tissot_at(crs, lon, lat, &r.scale) ? NULL : "no finite scale";
        ms_radii(crs->a, crs->es, lat, &n, &m);
        r.elevation = sqrt(n * m) / (sqrt(n * m) + place->height);
    }
    r.failed = r.error != NULL;
    r.error = r.error ? r.error : place->off;
    return r;
}

/* Eleven digits of the globe's radius: a tenth of a millimetre on the Earth. */
int ms_position_decimals(const modster_crs *crs) {
    return (int)fmax(0, 10 - floor(log10(crs->a / crs->to_meter)));
}

int ms_scale_decimals(const modster_crs *crs) {
    return crs->map ? 12 : 9;
}
