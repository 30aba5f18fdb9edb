#include "settings/quantity.h"

#include "core/angle.h"
#include "core/text.h"
#include "settings/groups.h"
#include "settings/settings.h"

#include <string.h>

modster_status ms_setting_lengths(const modster_settings *settings, const char *name, double bare,
                                  int count, double *metres) {
    const char *text = ms_setting(settings, name);
    const char *fault = text ? ms_parse_lengths(text, bare, count, metres) : NULL;
    if (fault != ms_not_a_length)
        return fault ? ms_bad_setting(settings, name, "%s", fault) : MODSTER_OK;
    return ms_bad_setting(settings, name, "expected %s, with decimal points%s",
                          ms_find_setting(name)->form,
                          bare > 0 ? ", and perhaps a unit such as m, km, ft, us-ft or mi" : "");
}

modster_status ms_setting_numbers(const modster_settings *settings, const char *name, int count,
                                  double *values) {
    return ms_setting_lengths(settings, name, 0, count, values);
}

modster_status ms_setting_unit(const modster_settings *settings, const char *name, double *metres) {
    const char *text = ms_setting(settings, name);
    if (!text)
        return MODSTER_OK;
    *metres = ms_length_unit(text);
    return *metres > 0
               ? MODSTER_OK
               : ms_bad_setting(settings, name, "expected a unit, such as m, cm, ft or us-ft");
}

modster_status ms_setting_angle(const modster_settings *settings, const char *name, double *angle) {
    const char *text = ms_setting(settings, name), *form = ms_find_setting(name)->form;
    if (!text)
        return MODSTER_OK;
    ms_typed_angle typed;
    const char *fault = ms_parse_angles(text, 1, &typed);
    if (fault)
        return ms_bad_setting(settings, name, "%s", fault);
    const char *allowed = ms_same_name(form, "LON") ? "ew" : ms_same_name(form, "LAT") ? "ns" : "";
    if (typed.hemisphere && !strchr(allowed, typed.hemisphere))
        return ms_bad_setting(settings, name, "expected %s, which cannot have that hemisphere",
                              form);
    *angle = typed.degrees * MS_DEGREE;
    return MODSTER_OK;
}

modster_status ms_setting_point(const modster_settings *settings, const char *name, double *lon,
                                double *lat) {
    const char *text = ms_setting(settings, name);
    const char *fault = text ? ms_parse_point(text, lon, lat) : NULL;
    return fault ? ms_bad_setting(settings, name, "%s", fault) : MODSTER_OK;
}
