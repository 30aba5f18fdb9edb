/* Numbers and lengths, and the settings that hold them. */
#include "settings/quantity.h"

#include "core/angle.h"
#include "core/text.h"
#include "settings/groups.h"
#include "settings/quantity_text.h"
#include "settings/settings.h"

#include <string.h>

static const struct {
    double metres;
    const char *names[8];
} units[] = {{1200.0 / 3937,
              {"us-ft", "usft", "ftus", "foot_us", "us survey foot", "us survey feet", "sft"}},
             {0.3048, {"ft", "foot", "feet", "international foot", "international feet", "ift"}},
             {1, {"m", "metre", "metres", "meter", "meters"}},
             {1000, {"km", "kilometre", "kilometres", "kilometer", "kilometers"}},
             {0.1, {"dm", "decimetre", "decimetres", "decimeter", "decimeters"}},
             {0.01, {"cm", "centimetre", "centimetres", "centimeter", "centimeters"}},
             {0.001, {"mm", "millimetre", "millimetres", "millimeter", "millimeters"}},
             {0.9144, {"yd", "yard", "yards"}},
             {1609.344, {"mi", "mile", "miles"}},
             {1852, {"nmi", "nm", "nautical mile", "nautical miles"}}};

/* Moves past the longest name of a unit that stands next, and gives its metres; else 0. */
static double scan_unit(const char **at) {
    const char *start = *at + (**at == ' ');
    double metres = 0;
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        for (const char *const *name = units[i].names; *name; name++) {
            size_t length = strlen(*name);
            if (strncmp(start, *name, length) == 0 && start + length > *at) {
                metres = units[i].metres;
                *at = start + length;
            }
        }
    }
    return metres;
}

double ms_length_unit(const char *name) {
    char plain[MS_QUANTITY_SIZE];
    const char *at = plain;
    double metres = ms_plain_spelling(name, plain) ? scan_unit(&at) : 0;
    return metres > 0 && *at == '\0' ? metres : 0;
}

static const char malformed[] = "it is not a length, such as 20km, 500m or 1500ft";

/* With `bare` 0, they are plain numbers. */
static const char *parse_list(const char *text, double bare, int count, double *values) {
    char plain[MS_QUANTITY_SIZE];
    if (!ms_plain_spelling(text, plain))
        return malformed;
    const char *at = plain;
    bool some_bare = false, some_other = false;
    for (int i = 0; i < count; i++) {
        bool by = i > 0 && bare > 0 && at[*at == ' '] == 'x'; /* as in "30km x 20km" */
        at += by ? 1 + (*at == ' ') : 0;
        if ((i > 0 && !ms_scan_separator(&at) && !by) || !ms_scan_number(&at, true, &values[i]))
            return malformed;
        double unit = bare > 0 ? scan_unit(&at) : 1;
        some_bare |= unit == 0 && values[i] != 0;
        some_other |= unit != 0 && unit != bare;
        values[i] *= unit > 0 ? unit : bare;
        if (!isfinite(values[i]))
            return malformed;
    }
    return *at ? malformed : some_bare && some_other ? "give each length its unit" : NULL;
}

const char *ms_parse_lengths(const char *text, double bare, int count, double *metres) {
    return parse_list(text, bare, count, metres);
}

modster_status ms_setting_lengths(const modster_settings *settings, const char *name, double bare,
                                  int count, double *metres) {
    const char *text = ms_setting(settings, name);
    const char *fault = text ? parse_list(text, bare, count, metres) : NULL;
    if (fault != malformed)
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
