#include "settings/quantity.h"

#include "core/angle.h"
#include "settings/groups.h"
#include "settings/settings.h"

#include <cpl_conv.h>

#include <string.h>

/* Reads exactly `count` finite numbers, set apart by commas or else by spaces or semicolons. */
static bool read_numbers(const char *text, int count, double unit, double *values) {
    for (int i = 0; i < count; i++) {
        char *end;
        values[i] = unit * CPLStrtod(text, &end);
        if (end == text || !isfinite(values[i]))
            return false;
        text = end + strspn(end, " \t\r\n");
        if (i + 1 < count && (*text == ',' || *text == ';'))
            text++;
        else if (i + 1 < count && text == end)
            return false;
    }
    return *text == '\0';
}

modster_status ms_setting_lengths(const modster_settings *settings, const char *name, double bare,
                                  int count, double *metres) {
    const char *text = ms_setting(settings, name);
    if (!text || read_numbers(text, count, bare, metres))
        return MODSTER_OK;
    return ms_bad_setting(settings, name, "expected %s, with decimal points and ASCII minus signs",
                          ms_find_setting(name)->form);
}

modster_status ms_setting_numbers(const modster_settings *settings, const char *name, int count,
                                  double *values) {
    return ms_setting_lengths(settings, name, 1, count, values);
}

modster_status ms_setting_angle(const modster_settings *settings, const char *name, double *angle) {
    return ms_setting_lengths(settings, name, MS_DEGREE, 1, angle);
}

const char *ms_parse_point(const char *text, double *lon, double *lat) {
    double point[2];
    if (!read_numbers(text, 2, MS_DEGREE, point))
        return "expected LON,LAT, with decimal points and ASCII minus signs";
    *lon = point[0];
    *lat = point[1];
    return NULL;
}

modster_status ms_setting_point(const modster_settings *settings, const char *name, double *lon,
                                double *lat) {
    const char *text = ms_setting(settings, name);
    const char *fault = text ? ms_parse_point(text, lon, lat) : NULL;
    return fault ? ms_bad_setting(settings, name, "%s", fault) : MODSTER_OK;
}
