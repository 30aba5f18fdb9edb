#include "core/text.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* glibc hands out its static "C" locale: this neither allocates nor fails. */
static locale_t c_locale(void) {
    return newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

static bool has_typographic_minus(const char *text) {
    /* In UTF-8: the minus sign; then hyphen, non-breaking hyphen, figure, en and em dash. */
    const char *dash = strstr(text, "\xe2\x80");
    return strstr(text, "\xe2\x88\x92") ||
           (dash && (unsigned char)dash[2] >= 0x90 && (unsigned char)dash[2] <= 0x94);
}

const char *ms_parse_number(const char *text, double *value) {
    if (*text == '\0')
        return "the value is empty";
    if (has_typographic_minus(text))
        return "it has a typographic minus; write the ASCII '-'";
    if (strchr(text, ','))
        return "it has a comma; write one number, with a decimal point";

    char *end;
    *value = strtod_l(text, &end, c_locale());
    if (*end == '\0' && !isfinite(*value))
        return "it is not finite";
    if (*end != '\0' || text[strspn(text, "+-.0123456789eE")] != '\0')
        return "it is not a number";
    return NULL;
}

const char *ms_after_number(const char *text) {
    char *end;
    strtod_l(text, &end, c_locale());
    return end;
}

void ms_format_number(double value, double unit, char text[MS_NUMBER_SIZE]) {
    locale_t previous = uselocale(c_locale()); /* for this thread and this call alone */
    for (int digits = 14; digits <= 17; digits++) {
        snprintf(text, MS_NUMBER_SIZE, "%.*g", digits, value / unit + 0.0);
        if (strtod(text, NULL) * unit == value)
            break;
    }
    uselocale(previous);
}

bool ms_same_name(const char *a, const char *b) {
    return strcasecmp_l(a, b, c_locale()) == 0;
}

bool ms_is_switched_on(const char *variable) {
    const char *value = getenv(variable);
    return value && *value && strcmp(value, "0") != 0;
}
