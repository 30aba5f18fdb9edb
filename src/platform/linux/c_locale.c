#include "platform/c_locale.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

/* glibc hands out its static "C" locale: this neither allocates nor fails. */
static locale_t c_locale(void) {
    return newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

double ms_c_strtod(const char *text, char **end) {
    return strtod_l(text, end, c_locale());
}

int ms_c_strcasecmp(const char *a, const char *b) {
    return strcasecmp_l(a, b, c_locale());
}

int ms_c_vsnprintf(char *text, size_t size, const char *format, va_list arguments) {
    locale_t previous = uselocale(c_locale()); /* for this thread and this call alone */
    int length = vsnprintf(text, size, format, arguments);
    uselocale(previous);
    return length;
}
