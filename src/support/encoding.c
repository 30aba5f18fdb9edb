#include "support/encoding.h"

#include "core/error.h"
#include "engines/gdal.h"

#include <iconv.h>

/* Only the numbers matter much, so bytes that are not UTF-8 are taken for Windows's Latin. */
static const char *encoding_of(const unsigned char *bytes, size_t size) {
    if (size >= 2 && ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1])))
        return "UTF-16LE";
    if (size >= 2 && ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1])))
        return "UTF-16BE";
    if (CPLIsUTF8((const char *)bytes, -1))
        return NULL;
    return strpbrk((const char *)bytes, "\x81\x8d\x8f\x90\x9d") ? "ISO-8859-1" : "WINDOWS-1252";
}

/* Sets *length to that of the result. */
static char *to_utf_8(char *bytes, size_t size, const char *encoding, size_t *length) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return NULL;
    size_t room = 3 * size;
    char *text = VSICalloc(room + 1, 1), *out = text;
    *length = room;
    if (text && iconv(converter, &bytes, &size, &out, &room) == (size_t)-1) {
        CPLFree(text);
        text = NULL;
    }
    *length -= room;
    iconv_close(converter);
    return text;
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

modster_status ms_decode_in_place(char *bytes, size_t size, char **text, bool *recoded) {
    const char *encoding = encoding_of((unsigned char *)bytes, size);
    if (recoded)
        *recoded = encoding || *bytes != '<';
    size_t length = size;
    *text = encoding ? to_utf_8(bytes, size, encoding, &length) : bytes;
    if (encoding)
        CPLFree(bytes);
    if (!*text)
        return MS_FAIL(MODSTER_BAD_REGION, "it looks like %s, but is not valid", encoding);
    if (strlen(*text) != length) {
        CPLFree(*text);
        *text = NULL;
        return MS_FAIL(MODSTER_BAD_REGION, "it has a NUL byte, so it is damaged or is not text");
    }
    drop_preamble(*text);
    return MODSTER_OK;
}

modster_status ms_decode_text(const char *bytes, size_t size, char **text) {
    char *copy = VSICalloc(size + 1, 1);
    *text = NULL;
    if (!copy)
        return MS_OUT_OF_MEMORY();
    return ms_decode_in_place(size ? memcpy(copy, bytes, size) : copy, size, text, NULL);
}
