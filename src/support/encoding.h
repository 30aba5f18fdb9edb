/* Text as people save it, in UTF-8, UTF-16 or a Latin code page, made into UTF-8. */
#ifndef MS_ENCODING_H
#define MS_ENCODING_H

#include <modster/status.h>

#include <stdbool.h>
#include <stddef.h>

/* Start from zeros. */
typedef struct ms_decoder {
    bool started;
    bool recoded;     /* it is anything but XML in plain UTF-8 */
    const char *wide; /* which UTF-16 it is, or null */
} ms_decoder;

/*
 * Decodes the next bytes of a text, which must be whole characters with a NUL after them. The
 * result has no byte-order mark and no XML declaration; free it with CPLFree(). Bytes that are no
 * text fail with MODSTER_BAD_REGION, and a message that begins with "it".
 */
modster_status ms_decode_piece(ms_decoder *decoder, const char *bytes, size_t size, char **text);

#endif
