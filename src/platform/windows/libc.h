/*
 * The functions of POSIX and glibc that we use and that Windows's C library lacks, under their
 * usual names. On Windows the build includes this header first in every file.
 */
#ifndef MS_PLATFORM_WINDOWS_LIBC_H
#define MS_PLATFORM_WINDOWS_LIBC_H

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define asprintf ms_asprintf /* MinGW's would format numbers by rules of its own */
#define vasprintf ms_vasprintf

int asprintf(char **text, const char *format, ...);
int vasprintf(char **text, const char *format, va_list arguments);
char *strndup(const char *text, size_t most);
char *strsep(char **rest, const char *separators);
char *strchrnul(const char *text, int letter);
char *strcasestr(const char *text, const char *part);
void *memmem(const void *bytes, size_t size, const void *part, size_t length);
int strverscmp(const char *a, const char *b);

#endif
