/* modster_crs_describe() and modster_crs_describe_to() */
#include "core/angle.h"
#include "core/error.h"
#include "core/params.h"
#include "crs/open.h"
#include "crs/parts.h"
#include "crs/range.h"
#include "describe/answers.h"
#include "describe/points.h"
#include "describe/points_csv.h"
#include "settings/settings.h"

#include <modster/measure.h>
#include <modster/stereographic.h>

#include <stdio.h>
#include <string.h>

static void list_figure(ms_listing *l, double a, double es) {
    ms_list_number(l, "a", "semi-major axis", a, "m");
    ms_list_number(l, "es", "squared eccentricity", es, "");
}

static void list_map(ms_listing *l, const modster_crs *c) {
    const modster_params *p = &c->operation.params;
    list_figure(l, p->a, p->es);
    ms_list_number(l, "lon_0", "central longitude", (p->lon_0 + c->prime_meridian) / MS_DEGREE, "");
    ms_list_number(l, "lat_0", "central latitude", p->lat_0 / MS_DEGREE, "");
    ms_list_number(l, "k_0", "k_0", p->k_0, "");
    ms_list_number(l, "x_0", "false easting", p->x_0, "m");
    ms_list_number(l, "y_0", "false northing", p->y_0, "m");
    ms_list_number(l, "to_meter", "unit", c->to_meter, "m");
    if (isfinite(modster_map_radius(c->map)))
        ms_list_number(l, "radius", "the map's radius", modster_map_radius(c->map), "m");
    ms_list_text(l, "base", "base", ms_base_names[p->base]);
    ms_list_number(l, "order", "order", p->order, p->order ? "" : "(the plain stereographic)");
    for (int j = 1; j <= p->order; j++) {
        char key[16];
        snprintf(key, sizeof key, "A%d", j);
        ms_list_number(l, key, key, p->A[j], "");
        *key = 'B';
        ms_list_number(l, key, key, p->B[j], "");
    }
}

/* In PROJ's own words and units. */
static void list_conversion(ms_listing *l, const modster_crs *c) {
    PJ_CONTEXT *context = c->context->proj;
    PJ *plane = ms_horizontal_of(context, c->object);
    PJ *conversion = plane && !c->derived ? proj_crs_get_coordoperation(context, plane) : NULL;
    const char *method = "derived from a projected CRS";
    if (conversion)
        proj_coordoperation_get_method_info(context, conversion, &method, NULL, NULL);
    ms_list_text(l, "method", "method", method);
    list_figure(l, c->a, c->es);
    if (c->prime_meridian != 0)
        ms_list_number(l, "prime_meridian", "prime meridian", c->prime_meridian / MS_DEGREE, "");
    ms_list_number(l, "to_meter", "unit", c->to_meter, "m");
    ms_report_open(l->report, "conversion", '[');
    for (int i = 0; conversion && i < proj_coordoperation_get_param_count(context, conversion);
         i++) {
        const char *name = "", *unit = NULL;
        double value = NAN;
        proj_coordoperation_get_param(context, conversion, i, &name, NULL, NULL, &value, NULL, NULL,
                                      &unit, NULL, NULL, NULL);
        ms_report_open(l->report, NULL, '{');
        ms_report_string(l->report, "name", name);
        ms_list_number(l, "value", name, value, unit && strcmp(unit, "unity") != 0 ? unit : "");
        ms_report_string(l->report, "unit", unit);
        ms_report_close(l->report);
    }
    ms_report_close(l->report);
    proj_destroy(conversion);
    proj_destroy(plane);
}

static void list_scale(ms_listing *l, const modster_crs *c) {
    const modster_params *p = &c->operation.params;
    ms_list_section(l, "scale", "Scale");
    ms_list_number(l, "centre", "at the centre", ms_crs_central_scale(c), "");
    double lat_ts;
    bool polar = ms_is_pole(p->lat_0);
    if (p->order == 0 && polar && modster_lat_ts_from_k0(p->es, p->k_0, &lat_ts) == MODSTER_OK)
        ms_list_number(l, "lat_ts", "true at lat_ts", copysign(lat_ts, p->lat_0) / MS_DEGREE, "");
    else if (p->order == 0 && !polar && p->k_0 <= 1) /* from (21-1a), on the conformal sphere */
        ms_list_number(l, "true_circle", "true on the circle at",
                       2 * acos(sqrt(p->k_0)) / MS_DEGREE,
                       p->es == 0 ? "degrees" : "degrees, nearly");
    ms_list_section_end(l);
}

static void list_range(ms_listing *l, const modster_crs *c) {
    ms_list_section(l, "range", "Usable range");
    if (c->map) {
        double radius = ms_range_radius(c), unit = pow(10, floor(log10(radius)) - 2);
        ms_list_number(l, "radius_km", "all within", floor(radius / unit) * unit / 1000,
                       "km of the centre");
        ms_list_number(l, "globe_percent", "share of the globe", round(100 * ms_range_share(c)),
                       "%");
    }
    if (c->area) {
        ms_list_text(l, "area_of_use", "area of use", c->area);
        ms_list_number(l, "west", "west", c->bounds.west / MS_DEGREE, "");
        ms_list_number(l, "south", "south", c->bounds.south / MS_DEGREE, "");
        ms_list_number(l, "east", "east", c->bounds.east / MS_DEGREE, "");
        ms_list_number(l, "north", "north", c->bounds.north / MS_DEGREE, "");
    } else if (!c->map) {
        ms_report_print(l->report, "  it states no area of use\n");
    }
    ms_list_section_end(l);
}

/* Two of PROJ's own projections are polynomial maps, which the module has as presets. */
static const char *preset_like(const modster_crs *c) {
    return c->derived                            ? NULL
           : strstr(c->definition, "proj=nzmg")  ? "+proj=mod_ster +preset=nzmg"
           : strstr(c->definition, "proj=labrd") ? "+proj=mod_ster +preset=laborde"
                                                 : NULL;
}

static void list_identity(ms_listing *l, const modster_crs *c) {
    ms_list_text(l, "name", "Name", modster_crs_name(c));
    ms_list_text(l, "definition", "Definition", c->definition);
    if (preset_like(c))
        ms_list_text(l, "preset", "Its polynomial is that of", preset_like(c));
    if (c->planetocentric)
        ms_list_text(l, "latitudes", "Latitudes of points", "planetocentric");
    ms_report_open(l->report, "warnings", '[');
    for (int i = 0; i < c->advice.count; i++)
        ms_report_string(l->report, NULL, c->advice.warnings[i]);
    ms_report_close(l->report);
    ms_report_string(l->report, "probably_meant", c->advice.meant);
}

static modster_status describe(modster_report *report, const modster_crs *c,
                               const modster_settings *settings, const ms_outlet *outlet,
                               size_t *failed) {
    ms_listing l = {report, 0};
    ms_report_open(report, NULL, '{');
    list_identity(&l, c);
    ms_list_section(&l, "parameters", "Parameters");
    (c->map ? list_map : list_conversion)(&l, c);
    ms_list_section_end(&l);
    if (c->map)
        list_scale(&l, c);
    list_range(&l, c);
    modster_status status = ms_list_answers(&l, c, settings);
    if (status == MODSTER_OK)
        status = ms_write_points(report, c, settings, outlet, failed);
    ms_report_close(report);
    return status;
}

/* With no report, it writes the points alone, as CSV. */
static modster_status describe_as_meant(modster_report **report, const modster_crs *crs,
                                        const modster_settings *settings, const ms_outlet *outlet,
                                        size_t *failed) {
    modster_crs *preset = NULL;
    modster_status status = MODSTER_OK;
    *failed = 0;
    if (crs->advice.hard_wired) {
        ms_warn(settings, "what follows is for that string");
        status =
            ms_crs_open_as_preset(crs->from_string ? crs->definition : crs->given, NULL, &preset);
        crs = preset;
    }
    if (report)
        *report = ms_report_create();
    if (status == MODSTER_OK)
        status = report ? describe(*report, crs, settings, outlet, failed)
                        : ms_write_points_csv(crs, settings, outlet->writer, outlet->data, NULL,
                                              &(size_t){0}, failed);
    modster_crs_destroy(preset);
    return report ? ms_report_finish(status, report) : status;
}

modster_status modster_crs_describe(const modster_crs *crs, const modster_settings *settings,
                                    modster_report **report) {
    return describe_as_meant(report, crs, settings, &(ms_outlet){0}, &(size_t){0});
}

modster_status modster_crs_describe_to(const modster_crs *crs, const modster_settings *settings,
                                       const char *form, modster_writer *writer, void *data,
                                       size_t *failed_points) {
    const ms_outlet outlet = {writer, data, strcmp(form, "json") == 0};
    if (strcmp(form, "csv") == 0)
        return describe_as_meant(NULL, crs, settings, &outlet, failed_points);
    if (!outlet.json && strcmp(form, "text") != 0)
        return MS_FAIL(MODSTER_BAD_SETTING, "the form must be text, json or csv, and not %.40s",
                       form);
    modster_report *report;
    modster_status status = describe_as_meant(&report, crs, settings, &outlet, failed_points);
    if (status == MODSTER_OK)
        status = ms_empty_into(&outlet, report);
    modster_report_destroy(report);
    return status;
}
