#include "design/request.h"

#include "core/angle.h"
#include "core/error.h"
#include "core/text.h"
#include "region/ground.h"
#include "settings/quantity.h"
#include "settings/settings.h"

enum { USUAL_ORDER = 6, HIGHEST_WITHIN = 20 };

const char *const ms_family_names[] = {"stere",  "lcc",      "tmerc",    "omerc",
                                       "sterea", "mod_ster", "standard", NULL};
static const char *const criteria[] = {"minimax", "lsq", "share", NULL};

const char *ms_criterion_name(ms_criterion_kind kind) {
    return criteria[kind];
}

ms_request ms_plain_request(const modster_region *region) {
    return (ms_request){
        .family = MS_MOD_STER,
        .criterion = {.kind = MS_BY_MINIMAX, .area_share = 0.5, .band.width = MS_USUAL_BAND},
        .order = USUAL_ORDER,
        .has_centre = region->has_centre,
        .lon_0 = region->lon_0,
        .lat_0 = region->lat_0,
        .unit = {NULL, 1},
        .radius = HUGE_VAL};
}

static modster_status read_order(const modster_settings *settings, ms_request *request) {
    double ppm = 0;
    modster_status status = ms_setting_numbers(settings, "within", 1, &ppm);
    if (status == MODSTER_OK && ms_setting(settings, "within") && !(ppm > 0))
        return ms_bad_setting(settings, "within", "the limit must be more than 0 ppm");
    request->within = ppm / 1e6;

    double order = ppm > 0 && request->family == MS_MOD_STER ? HIGHEST_WITHIN : USUAL_ORDER;
    if (status == MODSTER_OK)
        status = ms_setting_numbers(settings, "order", 1, &order);
    if (status != MODSTER_OK)
        return status;
    if (order != floor(order) || order < 1 || order > MODSTER_MAX_ORDER)
        return ms_bad_setting(settings, "order", "the order is a whole number from 1 to %d",
                              MODSTER_MAX_ORDER);
    request->order = (int)order;
    request->order_is_ceiling = true;
    return MODSTER_OK;
}

/* Minimax looks only at the worst places, so weights call for least squares. */
static modster_status read_criterion(const modster_settings *settings, bool weighted,
                                     ms_request *request) {
    bool by_share = ms_setting(settings, "meet") || ms_setting(settings, "cap");
    int criterion = by_share ? MS_BY_SHARE : weighted ? MS_BY_SQUARES : MS_BY_MINIMAX;
    modster_status status = ms_setting_choice(settings, "criterion", criteria, &criterion);
    request->criterion.kind = (ms_criterion_kind)criterion;
    if (status == MODSTER_OK)
        status = ms_setting_numbers(settings, "area-share", 1, &request->criterion.area_share);
    if (status != MODSTER_OK)
        return status;
    if (!(request->criterion.area_share >= 0 && request->criterion.area_share <= 1))
        return ms_bad_setting(settings, "area-share", "the share is from 0 to 1");
    if (ms_setting(settings, "area-share") && !weighted)
        return ms_bad_setting(settings, "area-share", "it goes with --weights");
    if (weighted && criterion == MS_BY_MINIMAX)
        ms_warn(settings, "minimax heeds only the worst places, so the weights are reported but "
                          "do not change the map; --criterion lsq uses them");
    return MODSTER_OK;
}

modster_status ms_check_centre(const ms_request *request) {
    if (!(ms_is_latitude(request->lat_0) && fabs(request->lon_0) <= 2 * M_PI))
        return MS_FAIL(MODSTER_INVALID_PARAMETER,
                       "the centre must be a longitude and a latitude, in that order");
    return MODSTER_OK;
}

static modster_status read_cap(const modster_settings *settings, ms_criterion *criterion) {
    bool by_share = criterion->kind == MS_BY_SHARE;
    criterion->band.asked |= by_share;
    if (by_share && ms_setting(settings, "within"))
        return ms_bad_setting(settings, "within", "in a fit for share, --cap sets that limit");
    if (!ms_setting(settings, "cap"))
        return MODSTER_OK;
    if (!by_share)
        return ms_bad_setting(settings, "cap",
                              "it goes with --criterion share; for the others, use --within");
    double ppm = 0;
    modster_status status = ms_setting_numbers(settings, "cap", 1, &ppm);
    if (status == MODSTER_OK && !(ppm > 0 && ppm < 1e6))
        return ms_bad_setting(settings, "cap",
                              "the cap is more than 0 and less than a million ppm");
    criterion->cap = ppm / 1e6;
    return status;
}

static bool is_on_ngs_step(double angle) {
    return fabs(remainder(angle / MS_DEGREE * MS_NGS_STEPS_PER_DEGREE, 1)) < 1e-6;
}

static modster_status read_rounding(const modster_settings *settings, ms_request *request) {
    static const char *const rules[] = {"auto", "ngs", NULL};
    int rule = MS_ROUND_AUTO;
    modster_status status = ms_setting_choice(settings, "round", rules, &rule);
    request->rounding = (ms_rounding)rule;
    if (rule == MS_ROUND_NGS && request->family == MS_MOD_STER)
        return ms_bad_setting(settings, "round",
                              "only a standard map has such parameters; add --family standard");
    if (rule == MS_ROUND_NGS && request->has_centre &&
        !(is_on_ngs_step(request->lon_0) && is_on_ngs_step(request->lat_0)))
        return ms_bad_setting(settings, "round",
                              "--centre fixes the origin, so it must be on multiples of 3 minutes");
    return status;
}

/* A centre that the user names has north up, so that a figure stays as it was laid out. */
static modster_status read_centre(const modster_settings *settings, ms_request *request) {
    modster_status status = ms_setting_point(settings, "centre", &request->lon_0, &request->lat_0);
    request->has_centre |= ms_setting(settings, "centre") != NULL;
    request->upright = !request->has_centre;
    return status == MODSTER_OK ? ms_check_centre(request) : status;
}

static modster_status read_coordinates(const modster_settings *settings, ms_request *request) {
    static const char *const names[] = {"m", "ft", "us-ft", NULL};
    static const double metres[] = {1, 0.3048, 1200.0 / 3937};
    int unit = -1;
    modster_status status = ms_setting_choice(settings, "units", names, &unit);
    if (unit >= 0)
        request->unit = (ms_unit){names[unit], metres[unit]};
    double origin[2] = {0, 0};
    if (status == MODSTER_OK)
        status = ms_setting_lengths(settings, "false-origin", request->unit.metres, 2, origin);
    request->has_false_origin = ms_setting(settings, "false-origin");
    request->x_0 = origin[0];
    request->y_0 = origin[1];
    return status;
}

static modster_status read_radius(const modster_settings *settings, ms_request *request) {
    const char *text = ms_setting(settings, "radius");
    if (text && request->family != MS_MOD_STER)
        return ms_bad_setting(settings, "radius", "only mod_ster has a radius");
    request->radius = text ? HUGE_VAL : 0;
    if (!text || ms_same_name(text, "none"))
        return MODSTER_OK;
    modster_status status = ms_setting_lengths(settings, "radius", 1000, 1, &request->radius);
    if (status == MODSTER_OK && !(request->radius > 0))
        return ms_bad_setting(settings, "radius", "the radius must be more than 0, or none");
    return status;
}

modster_status ms_request_read(const modster_settings *settings, const modster_region *region,
                               ms_request *request) {
    *request = ms_plain_request(region);
    request->settings = settings;
    int family = MS_MOD_STER;
    modster_status status = ms_setting_choice(settings, "family", ms_family_names, &family);
    request->family = (ms_family)family;
    if (status == MODSTER_OK)
        status = read_order(settings, request);
    if (status == MODSTER_OK)
        status = read_criterion(settings, ms_has_weights(region), request);
    if (status == MODSTER_OK)
        status = ms_band_read(settings, region, &request->criterion.band);
    if (status == MODSTER_OK)
        status = read_cap(settings, &request->criterion);
    if (status == MODSTER_OK)
        status = read_centre(settings, request);
    if (status == MODSTER_OK)
        status = read_rounding(settings, request);
    if (status == MODSTER_OK)
        status = read_coordinates(settings, request);
    if (status == MODSTER_OK)
        status = read_radius(settings, request);
    return status == MODSTER_OK ? ms_margin_of(region, settings, &request->margin) : status;
}
