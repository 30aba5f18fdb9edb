/* Between our UTF-8 and Windows's UTF-16, and from its errors to errno. */
#ifndef MS_PLATFORM_WINDOWS_WIDE_H
#define MS_PLATFORM_WINDOWS_WIDE_H

#include <stdbool.h>
#include <wchar.h>

/* The most characters in a path, a variable or a command line. */
enum { MS_LONGEST_WIDE = 32768 };

/* Each gives null, and sets errno, if it fails. Free the result with free(). */
wchar_t *ms_wide(const char *text);
char *ms_narrow(const wchar_t *text);

/* These are for paths. The first is absolute, and escapes the limit of 260 characters. */
wchar_t *ms_wide_path(const char *path);
char *ms_narrow_path(const wchar_t *path);

/* Takes a text from malloc(), or null, and gives an equal one that lasts as long as the process. */
const char *ms_lasting(char *text);

/* Passes on whether a call to Windows succeeded, and sets errno if it did not. */
bool ms_succeeded(bool success);

#endif
