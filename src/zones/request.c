#include "zones/request.h"

#include "core/error.h"
#include "core/text.h"
#include "settings/quantity.h"
#include "settings/settings.h"

#include <math.h>

static modster_status read_count(const modster_settings *settings, int *count) {
    if (!ms_setting(settings, "region") || ms_setting_at(settings, "region", 1))
        return MS_FAIL(MODSTER_BAD_SETTING, "this needs one file of polygons, such as counties");
    if (!ms_setting(settings, "count"))
        return ms_setting(settings, "meet")
                   ? MODSTER_OK
                   : MS_FAIL(MODSTER_BAD_SETTING,
                             "give the number of zones with --count, or the shares that each must "
                             "have with --meet");
    double number = 0;
    modster_status status = ms_setting_numbers(settings, "count", 1, &number);
    if (status == MODSTER_OK && !(number >= 1 && number <= 1e9 && number == floor(number)))
        return ms_bad_setting(settings, "count", "the count is a whole number, from 1");
    *count = (int)number;
    return status;
}

static modster_status read_borders(const modster_settings *settings, ms_zones_request *request) {
    const char *text = ms_setting(settings, "borders");
    request->borders = !text || ms_same_name(text, "short") ? MS_BORDERS_SHORT
                       : ms_same_name(text, "free")         ? MS_BORDERS_FREE
                                                            : MS_BORDERS_LIMITED;
    if (request->borders == MS_BORDERS_LIMITED &&
        (ms_setting_lengths(settings, "borders", 1000, 1, &request->border_limit) != MODSTER_OK ||
         request->border_limit < 0))
        return ms_bad_setting(settings, "borders", "expected short, free or a length in km");
    return MODSTER_OK;
}

static modster_status set_defaults(modster_settings *settings) {
    static const char *const of_one_map[] = {"within", "centre", "false-origin",
                                             "radius", "margin", NULL};
    for (const char *const *name = of_one_map; *name; name++)
        modster_settings_set(settings, *name, NULL);
    modster_status status = ms_setting(settings, "family")
                                ? MODSTER_OK
                                : modster_settings_set(settings, "family", "standard");
    bool has_criterion = ms_setting(settings, "criterion") || ms_setting(settings, "meet") ||
                         ms_setting(settings, "cap");
    return status != MODSTER_OK || has_criterion
               ? status
               : modster_settings_set(settings, "criterion", "lsq");
}

modster_status ms_zones_request_read(const modster_settings *settings, ms_zones_request *request) {
    *request = (ms_zones_request){0};
    modster_status status = read_count(settings, &request->count);
    if (status == MODSTER_OK)
        status = read_borders(settings, request);
    if (status == MODSTER_OK)
        status = ms_settings_copy(settings, &request->settings);
    return status == MODSTER_OK ? set_defaults(request->settings) : status;
}

modster_status ms_zones_request_complete(const modster_region *region, ms_zones_request *request) {
    modster_status status = ms_request_read(request->settings, region, &request->design);
    if (status == MODSTER_OK && ms_setting(request->settings, "order") &&
        request->design.family != MS_MOD_STER)
        return ms_bad_setting(request->settings, "order", "it goes with --family mod_ster");
    return status;
}

void ms_zones_request_free(ms_zones_request *request) {
    modster_settings_destroy(request->settings);
    request->settings = NULL;
}

ms_aim ms_aim_of(const ms_request *design) {
    const ms_criterion *c = &design->criterion;
    bool any = design->family == MS_BEST_STANDARD;
    return (ms_aim){c->band.has_targets        ? MS_AIM_SHORTFALL
                    : c->kind == MS_BY_SHARE   ? MS_AIM_OUTSIDE
                    : c->kind == MS_BY_MINIMAX ? MS_AIM_RANGE
                                               : MS_AIM_RMS,
                    {.transverse = any || design->family == MS_TMERC,
                     .conic = any || design->family == MS_LCC,
                     .oblique = any || design->family == MS_OMERC,
                     .degree = design->family == MS_MOD_STER ? design->order - 1 : 1},
                    c->area_share,
                    c->band};
}
