/* Numbers and ASCII letters as the "C" locale treats them, whichever locale the host has set. */
#ifndef MS_PLATFORM_C_LOCALE_H
#define MS_PLATFORM_C_LOCALE_H

#include <stdarg.h>
#include <stddef.h>

/* Each works as the function of the same name without "ms_c_". */
double ms_c_strtod(const char *text, char **end);
int ms_c_strcasecmp(const char *a, const char *b);
int ms_c_vsnprintf(char *text, size_t size, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

#endif
