#include "crs/method.h"

#include "core/angle.h"
#include "core/error.h"
#include "core/text.h"
#include "engines/proj.h"

#include <string.h>

modster_status ms_refuse_unprojected(const PJ *object, const char *shown) {
    const char *what, *name = proj_get_name(object);
    switch (proj_get_type(object)) {
    case PJ_TYPE_GEOGRAPHIC_2D_CRS:
    case PJ_TYPE_GEOGRAPHIC_3D_CRS:
    case PJ_TYPE_GEODETIC_CRS:
        what = "a geographic CRS, of latitudes and longitudes";
        break;
    case PJ_TYPE_GEOCENTRIC_CRS:
        what = "a geocentric CRS";
        break;
    case PJ_TYPE_VERTICAL_CRS:
        what = "a vertical CRS, of heights";
        break;
    case PJ_TYPE_ENGINEERING_CRS:
        what = "a local CRS, which is not tied to the globe";
        break;
    default:
        what = proj_is_crs(object) ? "a CRS of another kind" : "no CRS at all";
    }
    bool named = name && strcmp(name, "unknown") != 0 && strcmp(name, shown) != 0;
    return MS_FAIL(MODSTER_BAD_CRS, "%.200s%s%.200s%s has no map projection: it is %s", shown,
                   named ? " (" : "", named ? name : "", named ? ")" : "", what);
}

/* In radians, in metres or as a ratio; NaN if the conversion has no such parameter. */
static double parameter(PJ_CONTEXT *context, const PJ *conversion, const char *name) {
    int index = proj_coordoperation_get_param_index(context, conversion, name);
    double value = NAN, unit = 1;
    if (index >= 0)
        proj_coordoperation_get_param(context, conversion, index, NULL, NULL, NULL, &value, NULL,
                                      &unit, NULL, NULL, NULL, NULL);
    return value * unit;
}

static const char *method_of(PJ_CONTEXT *context, const PJ *conversion) {
    const char *method = NULL;
    if (conversion)
        proj_coordoperation_get_method_info(context, conversion, &method, NULL, NULL);
    return method ? method : "unknown";
}

modster_status ms_refuse_method(ms_context *context, const PJ *projected, const char *shown) {
    PJ *conversion = proj_crs_get_coordoperation(context->proj, projected);
    const char *method = method_of(context->proj, conversion);
    double k = conversion ? parameter(context->proj, conversion, "scale_factor") : NAN;
    double lat = conversion ? parameter(context->proj, conversion, "latitude_of_origin") : NAN;
    if (ms_same_name(method, "Polar_Stereographic") && isfinite(k + lat) && k != 1)
        modster_private_set_error(
            "%.200s is a polar stereographic with both a latitude of true scale, %g, and a scale "
            "factor of %g, and PROJ cannot run the pair. %s",
            shown, lat / MS_DEGREE, k,
            fabs(k) == 90 ? "That factor is the pole's latitude in the wrong place: make it 1"
                          : "Make the factor 1, or the latitude that of the pole");
    else
        modster_private_set_error("PROJ cannot run the method of %.200s, which is %.200s", shown,
                                  method);
    proj_destroy(conversion);
    return MODSTER_BAD_CRS;
}

/*
 * Variant C gives the position of the point where the central meridian crosses the standard
 * parallel, and variant B that of the pole. The parallel is true to scale, so the distance between
 * them is its own radius, a m, with the m of Snyder's (14-15).
 */
static PJ *variant_b(PJ_CONTEXT *context, const PJ *conversion, const PJ *base) {
    PJ *ellipsoid = proj_get_ellipsoid(context, base);
    double a = NAN, b = NAN;
    if (ellipsoid)
        proj_ellipsoid_get_parameters(context, ellipsoid, &a, &b, NULL, NULL);
    proj_destroy(ellipsoid);
    double lat = parameter(context, conversion, "Latitude of standard parallel");
    double lon = parameter(context, conversion, "Longitude of origin");
    double x = parameter(context, conversion, "Easting at false origin");
    double y = parameter(context, conversion, "Northing at false origin") +
               copysign(a * a * cos(lat) / hypot(a * cos(lat), b * sin(lat)), lat);
    return isfinite(lat + lon + x + y)
               ? proj_create_conversion_polar_stereographic_variant_b(
                     context, lat / MS_DEGREE, lon / MS_DEGREE, x, y, NULL, 0, NULL, 0)
               : NULL;
}

PJ *ms_variant_c_as_b(PJ_CONTEXT *context, const PJ *projected) {
    PJ *conversion = proj_crs_get_coordoperation(context, projected), *result = NULL;
    const char *method = method_of(context, conversion);
    if (ms_same_name(method, "Polar Stereographic (variant C)") ||
        ms_same_name(method, "Polar_Stereographic_Variant_C")) {
        PJ *base = proj_crs_get_geodetic_crs(context, projected);
        PJ *cs = proj_crs_get_coordinate_system(context, projected);
        PJ *twin = base && cs ? variant_b(context, conversion, base) : NULL;
        if (twin)
            result = proj_create_projected_crs(context, proj_get_name(projected), base, twin, cs);
        proj_destroy(twin);
        proj_destroy(cs);
        proj_destroy(base);
    }
    proj_destroy(conversion);
    return result;
}
