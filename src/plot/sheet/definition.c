#include "plot/sheet/definition.h"

#include "core/text.h"
#include "crs/crs.h"
#include "crs/parts.h"
#include "plot/numerals.h"
#include "plot/sheet/form.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* A millionth of a second is 0.03 mm on the Earth. */
enum { DECIMALS = 6 };

static const char *name_of(const PJ *object) {
    const char *name = object ? proj_get_name(object) : NULL;
    return name && strcmp(name, "unknown") != 0 ? name : "Unnamed";
}

static void write_datum(ms_canvas *page, const modster_crs *crs, const PJ *plane) {
    PJ_CONTEXT *context = crs->context->proj;
    PJ *base = plane ? proj_crs_get_geodetic_crs(context, plane) : NULL;
    PJ *datum = base ? proj_crs_get_datum_forced(context, base) : NULL;
    PJ *ellipsoid = base ? proj_get_ellipsoid(context, base) : NULL;
    double a = crs->a, rf = crs->es > 0 ? (1 + sqrt(1 - crs->es)) / crs->es : 0;
    if (ellipsoid)
        proj_ellipsoid_get_parameters(context, ellipsoid, &a, NULL, NULL, &rf);
    if (base && proj_get_id_code(base, 0))
        ms_form_entry(page, "Datum", "%s (%s, %s:%s)", name_of(datum), name_of(base),
                      proj_get_id_auth_name(base, 0), proj_get_id_code(base, 0));
    else
        ms_form_entry(page, "Datum", "%s", name_of(datum));
    if (rf > 0)
        ms_form_entry(page, "Ellipsoid", "%s; a = %.15g m, 1/f = %.12g", name_of(ellipsoid), a, rf);
    else
        ms_form_entry(page, "Sphere", "%s; R = %.15g m", name_of(ellipsoid), a);
    if (crs->prime_meridian != 0)
        ms_form_entry(page, "Prime meridian", "%s of Greenwich; the parameters count from there",
                      ms_dms_numeral(crs->prime_meridian, DECIMALS, "EW").text);
    proj_destroy(ellipsoid);
    proj_destroy(datum);
    proj_destroy(base);
}

static void write_angle(ms_canvas *page, const char *name, double angle) {
    const char *sides = strcasestr(name, "longitude")                                  ? "EW"
                        : strcasestr(name, "co-latitude")                              ? NULL
                        : strcasestr(name, "latitude") || strcasestr(name, "parallel") ? "NS"
                                                                                       : NULL;
    ms_form_entry(page, name, "%s (%.12g\u00b0)", ms_dms_numeral(angle, DECIMALS, sides).text,
                  angle * 180 / M_PI);
}

static void write_length(ms_canvas *page, const modster_crs *crs, const char *name, double metres) {
    if (crs->to_meter == 1)
        ms_form_entry(page, name, "%.12g m", metres);
    else
        ms_form_entry(page, name, "%.12g in the map's unit (%.12g m)", metres / crs->to_meter,
                      metres);
}

static void write_polynomial(ms_canvas *page, const modster_crs *crs) {
    static const char *const bases[] = {"stereographic", "Mercator", "transverse Mercator"};
    const modster_params *p = &crs->operation.params;
    ms_form_entry(page, "Method", "Modified %s of order %d (Snyder 1987, chapter 26)",
                  bases[p->base], p->order);
    write_angle(page, "Latitude of the centre", p->lat_0);
    write_angle(page, "Longitude of the centre", p->lon_0);
    ms_form_entry(page, "Scale factor", "%.15g", p->k_0);
    write_length(page, crs, "False easting", p->x_0);
    write_length(page, crs, "False northing", p->y_0);
    if (isfinite(modster_map_radius(crs->map)))
        write_length(page, crs, "Radius, where the map ends", modster_map_radius(crs->map));
    for (int j = 1; j <= p->order; j++) {
        char label[32], a[MS_NUMBER_SIZE], b[MS_NUMBER_SIZE];
        snprintf(label, sizeof label, "A%d, B%d", j, j);
        ms_format_number(p->A[j], 1, a);
        ms_format_number(p->B[j], 1, b);
        ms_form_entry(page, label, "%s, %s", a, b);
    }
}

static void write_conversion(ms_canvas *page, const modster_crs *crs, const PJ *conversion) {
    PJ_CONTEXT *context = crs->context->proj;
    const char *method = "unknown", *authority = NULL, *code = NULL;
    proj_coordoperation_get_method_info(context, conversion, &method, &authority, &code);
    if (authority && code)
        ms_form_entry(page, "Method", "%s (%s method %s)", method, authority, code);
    else
        ms_form_entry(page, "Method", "%s%s", method,
                      crs->map ? " (Snyder 1987, chapter 21). It is not EPSG's Oblique "
                                 "Stereographic, which gives other coordinates"
                               : "");
    for (int i = 0; i < proj_coordoperation_get_param_count(context, conversion); i++) {
        const char *name, *kind;
        double value, unit;
        if (!proj_coordoperation_get_param(context, conversion, i, &name, NULL, NULL, &value, NULL,
                                           &unit, NULL, NULL, NULL, &kind))
            continue;
        if (kind && strcmp(kind, "angular") == 0)
            write_angle(page, name, value * unit);
        else if (kind && strcmp(kind, "linear") == 0)
            write_length(page, crs, name, value * unit);
        else
            ms_form_entry(page, name, "%.15g", value);
    }
}

static void write_unit(ms_canvas *page, const modster_crs *crs, const PJ *plane) {
    PJ *cs = plane ? proj_crs_get_coordinate_system(crs->context->proj, plane) : NULL;
    const char *unit = "unnamed";
    if (cs)
        proj_cs_get_axis_info(crs->context->proj, cs, 0, NULL, NULL, NULL, NULL, &unit, NULL, NULL);
    if (crs->to_meter == 1)
        ms_form_entry(page, "Unit", "metre");
    else
        ms_form_entry(page, "Unit", "%s, of %.15g m", unit, crs->to_meter);
    proj_destroy(cs);
}

void ms_write_definition(ms_canvas *page, const modster_crs *crs, modster_bounds bounds) {
    PJ_CONTEXT *context = crs->context->proj;
    PJ *plane = crs->object ? ms_horizontal_of(context, crs->object) : NULL;
    PJ *conversion = plane ? proj_crs_get_coordoperation(context, plane) : NULL;
    PJ *shift = crs->object && proj_get_type(crs->object) == PJ_TYPE_BOUND_CRS
                    ? proj_crs_get_coordoperation(context, crs->object)
                    : NULL;
    ms_form_heading(page, "Definition");
    if (plane && proj_get_id_code(plane, 0))
        ms_form_entry(page, "Code", "%s:%s", proj_get_id_auth_name(plane, 0),
                      proj_get_id_code(plane, 0));
    write_datum(page, crs, plane);
    if (shift)
        ms_form_entry(page, "Datum shift", "%s, which the CRS's WKT gives", name_of(shift));
    if (crs->map && crs->operation.params.order > 0)
        write_polynomial(page, crs);
    else if (conversion)
        write_conversion(page, crs, conversion);
    write_unit(page, crs, plane);
    const modster_bounds *b = crs->area ? &crs->bounds : &bounds;
    ms_form_entry(page, "Area of use", "%.300s", crs->area ? crs->area : "The region");
    ms_form_entry(page, "", "%s to %s, and %s to %s", ms_dms_numeral(b->south, 0, "NS").text,
                  ms_dms_numeral(b->north, 0, "NS").text, ms_dms_numeral(b->west, 0, "EW").text,
                  ms_dms_numeral(b->east, 0, "EW").text);
    ms_form_entry(page, "PROJ string", "%s", crs->definition);
    if (crs->map && crs->operation.params.order > 0)
        ms_form_note(page, "PROJ runs this map with the modster module. For other software, "
                           "modster export gives a portable form, or an NTv2 grid.");
    proj_destroy(shift);
    proj_destroy(conversion);
    proj_destroy(plane);
}
