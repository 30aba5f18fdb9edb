#include "platform/c_locale.h"

#include "platform/thread.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static _locale_t locale;

static void create_locale(void) {
    locale = _create_locale(LC_ALL, "C");
}

static _locale_t c_locale(void) {
    static ms_once once;
    ms_run_once(&once, create_locale);
    return locale;
}

double ms_c_strtod(const char *text, char **end) {
    return _strtod_l(text, end, c_locale());
}

int ms_c_strcasecmp(const char *a, const char *b) {
    return _stricmp_l(a, b, c_locale());
}

/* All of the library's printing ends in this function, which alone takes a locale and obeys C99. */
int ms_c_vsnprintf(char *text, size_t size, const char *format, va_list arguments) {
    return __stdio_common_vsprintf(_CRT_INTERNAL_PRINTF_STANDARD_SNPRINTF_BEHAVIOR, text, size,
                                   format, c_locale(), arguments);
}
