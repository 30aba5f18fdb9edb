/* Text as people save it, in UTF-8, UTF-16 or a Latin code page, made into UTF-8. */
#ifndef MS_ENCODING_H
#define MS_ENCODING_H

#include <modster/status.h>

#include <stdbool.h>
#include <stddef.h>

/*
 * Gives text with no byte-order mark and no XML declaration, to be freed with CPLFree(). Bytes that
 * are no text fail with MODSTER_BAD_REGION, and a message that begins with "it".
 */
modster_status ms_decode_text(const char *bytes, size_t size, char **text);

/*
 * The same, but it takes over bytes from VSIMalloc(), which have a NUL after them. *recoded, unless
 * it is null, is cleared if they were XML in plain UTF-8, and else set.
 */
modster_status ms_decode_in_place(char *bytes, size_t size, char **text, bool *recoded);

#endif
