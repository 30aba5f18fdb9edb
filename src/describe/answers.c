#include "describe/answers.h"

#include "core/angle.h"
#include "core/error.h"
#include "settings/quantity.h"
#include "settings/settings.h"

#include <modster/stereographic.h>

static void list_circle(ms_listing *l, const modster_crs *c, const char *key, const char *heading,
                        const modster_circle *circle) {
    double place[2] = {circle->x, circle->y}, unit = c->to_meter;
    double along[2] = {circle->dx * unit, circle->dy * unit};
    ms_crs_to_own_axes(c, place);
    ms_crs_to_own_axes(c, along);
    bool straight = isinf(circle->radius);
    ms_list_section(l, key, heading);
    ms_list_text(l, "shape", "shape", straight ? "line" : "circle");
    ms_list_number(l, "x", straight ? "through x" : "centre x", place[0], "");
    ms_list_number(l, "y", straight ? "through y" : "centre y", place[1], "");
    if (straight) {
        ms_list_number(l, "dx", "along x", along[0], "");
        ms_list_number(l, "dy", "along y", along[1], "");
    } else {
        ms_list_number(l, "radius", "radius", circle->radius / unit, "");
    }
    ms_list_section_end(l);
}

static bool is_plain(const modster_crs *c) {
    return c->map && c->operation.params.order == 0;
}

static modster_status refuse_other_map(void) {
    return MS_FAIL(MODSTER_BAD_CRS, "only the plain stereographic, +proj=stere or ups, makes "
                                    "circles of its meridians and parallels");
}

static modster_status meridian(ms_listing *l, const modster_crs *c, double lon) {
    modster_circle circle;
    modster_status status = is_plain(c) ? modster_meridian_circle(&c->operation.params,
                                                                  lon - c->prime_meridian, &circle)
                                        : refuse_other_map();
    if (status == MODSTER_OK)
        list_circle(l, c, "meridian", "Meridian", &circle);
    return status;
}

static modster_status parallel(ms_listing *l, const modster_crs *c, double lat) {
    modster_circle circle;
    modster_status status = is_plain(c) ? modster_parallel_circle(&c->operation.params,
                                                                  ms_crs_geodetic(c, lat), &circle)
                                        : refuse_other_map();
    if (status == MODSTER_OK)
        list_circle(l, c, "parallel", "Parallel", &circle);
    return status;
}

static modster_status standard_circle(ms_listing *l, const modster_crs *c, double radius) {
    (void)c;
    double distance[2], k_0[2];
    for (int area = 0; area < 2; area++) {
        modster_status status =
            modster_standard_circle(radius, (modster_area)area, &distance[area], &k_0[area]);
        if (status != MODSTER_OK)
            return status;
    }
    ms_list_section(l, "standard_circle", "Least-squares standard circle, on the sphere");
    ms_list_number(l, "apparent_area", "by apparent area", distance[0] / MS_DEGREE, "degrees");
    ms_list_number(l, "apparent_area_k_0", "  with k_0", k_0[0], "");
    ms_list_number(l, "true_area", "by true area", distance[1] / MS_DEGREE, "degrees");
    ms_list_number(l, "true_area_k_0", "  with k_0", k_0[1], "");
    ms_list_section_end(l);
    return MODSTER_OK;
}

static double es_of(const modster_crs *c) {
    return c->map ? c->operation.params.es : c->es;
}

static modster_status k_0_for(ms_listing *l, const modster_crs *c, double lat_ts) {
    double k_0;
    modster_status status = modster_k0_from_lat_ts(es_of(c), lat_ts, &k_0);
    if (status == MODSTER_OK)
        ms_list_number(l, "k_0_for_lat_ts", "k_0 for that lat_ts", k_0, "");
    return status;
}

static modster_status lat_ts_for(ms_listing *l, const modster_crs *c, double k_0) {
    double lat_ts;
    modster_status status = modster_lat_ts_from_k0(es_of(c), k_0, &lat_ts);
    if (status == MODSTER_OK)
        ms_list_number(l, "lat_ts_for_k_0", "lat_ts for that k_0", lat_ts / MS_DEGREE, "");
    return status;
}

static const struct question {
    const char *setting;
    bool is_angle;
    modster_status (*answer)(ms_listing *, const modster_crs *, double);
} questions[] = {{"meridian", true, meridian},
                 {"parallel", true, parallel},
                 {"standard-circle", true, standard_circle},
                 {"lat-ts", true, k_0_for},
                 {"k0", false, lat_ts_for},
                 {0}};

modster_status ms_list_answers(ms_listing *listing, const modster_crs *crs,
                               const modster_settings *settings) {
    modster_status status = MODSTER_OK;
    for (const struct question *q = questions; q->setting && status == MODSTER_OK; q++) {
        if (!ms_setting(settings, q->setting))
            continue;
        double value = 0;
        status = q->is_angle ? ms_setting_angle(settings, q->setting, &value)
                             : ms_setting_numbers(settings, q->setting, 1, &value);
        if (status == MODSTER_OK)
            status = q->answer(listing, crs, value);
    }
    /* The only points here are the settings' own. */
    return status == MODSTER_INVALID_POINT ? MODSTER_BAD_SETTING : status;
}
