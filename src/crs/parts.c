#include "crs/parts.h"

#include "engines/proj.h"

#include <stdbool.h>
#include <string.h>

/* One layer in: null if the CRS is neither bound nor compound. */
static PJ *inner(PJ_CONTEXT *context, const PJ *crs) {
    PJ_TYPE type = proj_get_type(crs);
    return type == PJ_TYPE_BOUND_CRS      ? proj_get_source_crs(context, crs)
           : type == PJ_TYPE_COMPOUND_CRS ? proj_crs_get_sub_crs(context, crs, 0)
                                          : NULL;
}

static PJ *peeled(PJ_CONTEXT *context, const PJ *crs, bool keep_bound) {
    PJ *layer = proj_clone(context, crs);
    while (layer && !(keep_bound && proj_get_type(layer) == PJ_TYPE_BOUND_CRS)) {
        PJ *next = inner(context, layer);
        if (!next)
            break;
        proj_destroy(layer);
        layer = next;
    }
    return layer;
}

PJ *ms_horizontal_of(PJ_CONTEXT *context, const PJ *crs) {
    return peeled(context, crs, false);
}

PJ *ms_lon_lat_of(PJ_CONTEXT *context, const PJ *crs) {
    PJ *geodetic = proj_crs_get_geodetic_crs(context, crs);
    PJ *datum = geodetic ? proj_crs_get_datum_forced(context, geodetic) : NULL;
    PJ *cs = proj_create_ellipsoidal_2D_cs(context, PJ_ELLPS2D_LONGITUDE_LATITUDE, NULL, 0);
    PJ *plain =
        datum && cs
            ? proj_create_geographic_crs_from_datum(context, proj_get_name(geodetic), datum, cs)
            : NULL;
    proj_destroy(cs);
    proj_destroy(datum);
    proj_destroy(geodetic);
    return plain;
}

PJ *ms_datum_of_pair(PJ_CONTEXT *context, const PJ *crs) {
    PJ *shift =
        proj_get_type(crs) == PJ_TYPE_BOUND_CRS ? proj_crs_get_coordoperation(context, crs) : NULL;
    const char *name = shift ? proj_get_name(shift) : NULL;
    PJ *datum = name && strcmp(name, MS_PAIR_SHIFT) == 0 ? proj_get_target_crs(context, crs) : NULL;
    proj_destroy(shift);
    return datum;
}

PJ *ms_bound_lon_lat_of(PJ_CONTEXT *context, const PJ *crs) {
    PJ *of_pair = ms_datum_of_pair(context, crs);
    PJ *plain = ms_lon_lat_of(context, of_pair ? of_pair : crs),
       *outer = of_pair ? NULL : peeled(context, crs, true);
    proj_destroy(of_pair);
    if (plain && outer && proj_get_type(outer) == PJ_TYPE_BOUND_CRS) {
        PJ *hub = proj_get_target_crs(context, outer);
        PJ *shift = proj_crs_get_coordoperation(context, outer);
        PJ *bound = hub && shift ? proj_crs_create_bound_crs(context, plain, hub, shift) : NULL;
        proj_destroy(shift);
        proj_destroy(hub);
        proj_destroy(plain);
        plain = bound;
    }
    proj_destroy(outer);
    return plain;
}

double ms_prime_meridian_of(PJ_CONTEXT *context, const PJ *crs) {
    PJ *meridian = proj_get_prime_meridian(context, crs);
    double longitude = 0, unit = 0;
    if (meridian)
        proj_prime_meridian_get_parameters(context, meridian, &longitude, &unit, NULL);
    proj_destroy(meridian);
    return longitude * unit;
}
