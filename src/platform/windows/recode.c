#include "platform/recode.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

/* Returns the number of characters, or 0 if the bytes are not valid. */
static int widen(const char *encoding, const unsigned char *bytes, int size, wchar_t *wide) {
    if (strncmp(encoding, "UTF-16", 6) != 0)
        return MultiByteToWideChar(strcmp(encoding, "ISO-8859-1") == 0 ? 28591 : 1252, 0,
                                   (const char *)bytes, size, wide, size);
    int high = strcmp(encoding, "UTF-16LE") == 0;
    for (int i = 0; i < size / 2; i++, bytes += 2)
        wide[i] = (wchar_t)(bytes[high] << 8 | bytes[!high]);
    return size % 2 ? 0 : size / 2;
}

bool ms_recode(const char *encoding, const char *bytes, size_t size, char *text, size_t *length) {
    wchar_t *wide = size && size <= INT_MAX / 3 ? malloc(size * sizeof *wide) : NULL;
    int count = wide ? widen(encoding, (const unsigned char *)bytes, (int)size, wide) : 0;
    *length = count ? (size_t)WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide, count, text,
                                                  3 * (int)size, NULL, NULL)
                    : 0;
    free(wide);
    return *length || !size;
}
