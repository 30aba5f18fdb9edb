#include "support/encoding.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "platform/recode.h"

/* Null unless the first bytes show UTF-16. */
static const char *wide_encoding_of(const unsigned char *bytes, size_t size) {
    if (size >= 2 && ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1])))
        return "UTF-16LE";
    if (size >= 2 && ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1])))
        return "UTF-16BE";
    return NULL;
}

/* Only the numbers matter much, so bytes that are not UTF-8 are taken for Windows's Latin. */
static const char *narrow_encoding_of(const char *bytes) {
    return CPLIsUTF8(bytes, -1)                     ? NULL
           : strpbrk(bytes, "\x81\x8d\x8f\x90\x9d") ? "ISO-8859-1"
                                                    : "WINDOWS-1252";
}

/* An XML declaration may still name the old encoding; without one, XML is UTF-8. */
static void drop_preamble(char *text) {
    char *start = STARTS_WITH(text, "\xef\xbb\xbf") ? text + 3 : text;
    char *first = start + strspn(start, " \t\r\n");
    char *end = STARTS_WITH(first, "<?xml") ? strstr(first, "?>") : NULL;
    if (end)
        start = end + 2 + strspn(end + 2, " \t\r\n");
    else if (*first == '{' || *first == '<')
        start = first;
    memmove(text, start, strlen(start) + 1);
}

modster_status ms_decode_piece(ms_decoder *decoder, const char *bytes, size_t size, char **text) {
    bool first = !decoder->started;
    if (first)
        *decoder =
            (ms_decoder){true, *bytes != '<', wide_encoding_of((const unsigned char *)bytes, size)};
    const char *encoding = decoder->wide ? decoder->wide : narrow_encoding_of(bytes);
    decoder->recoded |= encoding != NULL;
    if (!(*text = VSICalloc((encoding ? 3 * size : size) + 1, 1)))
        return MS_OUT_OF_MEMORY();
    size_t length = size;
    modster_status status = MODSTER_OK;
    if (!encoding)
        memcpy(*text, bytes, size);
    else if (!ms_recode(encoding, bytes, size, *text, &length))
        status = MS_FAIL(MODSTER_BAD_REGION, "it looks like %s, but is not valid", encoding);
    if (status == MODSTER_OK && strlen(*text) != length)
        status = MS_FAIL(MODSTER_BAD_REGION, "it has a NUL byte, so it is damaged or is not text");
    if (status != MODSTER_OK) {
        CPLFree(*text);
        *text = NULL;
    } else if (first) {
        drop_preamble(*text);
    }
    return status;
}
