/* Turning text in another encoding into UTF-8. */
#ifndef MS_PLATFORM_RECODE_H
#define MS_PLATFORM_RECODE_H

#include <stdbool.h>
#include <stddef.h>

/*
 * The encoding is "UTF-16LE", "UTF-16BE", "WINDOWS-1252" or "ISO-8859-1". The text needs room for
 * 3 * size bytes, and *length becomes the number used. False if the bytes are not valid.
 */
bool ms_recode(const char *encoding, const char *bytes, size_t size, char *text, size_t *length);

#endif
