#include "settings/lengths.h"

#include "settings/spelling.h"

#include <math.h>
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

bool ms_ends_with_unit(const char *text) {
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t\r\n,;|\"", text[length - 1]))
        length--;
    return length > 0 && text[length - 1] >= 'A' && text[length - 1] <= 'z';
}

const char *ms_unit_name(double metres) {
    for (size_t i = 0; i < sizeof units / sizeof *units; i++)
        if (fabs(metres / units[i].metres - 1) < 1e-8)
            return units[i].names[0];
    return "another unit";
}

const char ms_not_a_length[] = "it is not a length, such as 20km, 500m or 1500ft";

const char *ms_parse_lengths(const char *text, double bare, int count, double *values) {
    char plain[MS_QUANTITY_SIZE];
    if (!ms_plain_spelling(text, plain))
        return ms_not_a_length;
    const char *at = plain;
    bool some_bare = false, some_other = false;
    for (int i = 0; i < count; i++) {
        bool by = i > 0 && bare > 0 && at[*at == ' '] == 'x'; /* as in "30km x 20km" */
        at += by ? 1 + (*at == ' ') : 0;
        if ((i > 0 && !ms_scan_separator(&at) && !by) || !ms_scan_number(&at, true, &values[i]))
            return ms_not_a_length;
        double unit = bare > 0 ? scan_unit(&at) : 1;
        some_bare |= unit == 0 && values[i] != 0;
        some_other |= unit != 0 && unit != bare;
        values[i] *= unit > 0 ? unit : bare;
        if (!isfinite(values[i]))
            return ms_not_a_length;
    }
    return *at ? ms_not_a_length : some_bare && some_other ? "give each length its unit" : NULL;
}
