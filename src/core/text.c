#include "core/text.h"

#include "platform/c_locale.h"
#include "platform/environment.h"

#include <math.h>
#include <string.h>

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
    *value = ms_c_strtod(text, &end);
    if (*end == '\0' && !isfinite(*value))
        return "it is not finite";
    if (*end != '\0' || text[strspn(text, "+-.0123456789eE")] != '\0')
        return "it is not a number";
    return NULL;
}

const char *ms_after_number(const char *text) {
    char *end;
    ms_c_strtod(text, &end);
    return end;
}

__attribute__((format(printf, 2, 3))) static void print(char *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    ms_c_vsnprintf(text, MS_NUMBER_SIZE, format, arguments);
    va_end(arguments);
}

void ms_format_number(double value, double unit, char text[MS_NUMBER_SIZE]) {
    for (int digits = 14; digits <= 17; digits++) {
        print(text, "%.*g", digits, value / unit + 0.0);
        if (ms_c_strtod(text, NULL) * unit == value)
            break;
    }
}

bool ms_same_name(const char *a, const char *b) {
    return ms_c_strcasecmp(a, b) == 0;
}

bool ms_is_switched_on(const char *variable) {
    const char *value = ms_variable(variable);
    return value && *value && strcmp(value, "0") != 0;
}
