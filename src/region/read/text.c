#include "region/read/text.h"

#include "core/error.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <cpl_vsi.h>

#include <iconv.h>

static bool has_text_extension(const char *path) {
    static const char *const known[] = {"geojson", "json", "kml", "gml", "gpx",
                                        "csv",     "tsv",  "txt", NULL};
    return CSLFindString((CSLConstList)known, CPLGetExtension(path)) >= 0;
}

/* Only the numbers matter to a design, so bytes that are not UTF-8 are taken for Latin-1. */
static const char *encoding_of(const unsigned char *bytes, size_t size) {
    if (size >= 2 && ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1])))
        return "UTF-16LE";
    if (size >= 2 && ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1])))
        return "UTF-16BE";
    return CPLIsUTF8((const char *)bytes, -1) ? NULL : "ISO-8859-1";
}

/* Sets *length to that of the result. */
static char *recoded(char *bytes, size_t size, const char *encoding, size_t *length) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return NULL;
    size_t room = 2 * size;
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
    else if (*first == '{')
        start = first;
    memmove(text, start, strlen(start) + 1);
}

modster_status ms_read_text(const char *path, char **text) {
    *text = NULL;
    VSIStatBufL info;
    if (!has_text_extension(path) || VSIStatL(path, &info) != 0 || !VSI_ISREG(info.st_mode))
        return MODSTER_OK;
    if (info.st_size > MS_MAX_TEXT_MEGABYTES * 1000000L)
        return MS_FAIL(MODSTER_BAD_REGION, "a text file may have at most %d MB",
                       MS_MAX_TEXT_MEGABYTES);
    GByte *bytes = NULL;
    vsi_l_offset size = 0;
    if (!VSIIngestFile(NULL, path, &bytes, &size, -1))
        return MS_FAIL(MODSTER_BAD_REGION, "it cannot be read: %s", CPLGetLastErrorMsg());

    const char *encoding = encoding_of(bytes, size);
    size_t length = size;
    *text = encoding ? recoded((char *)bytes, size, encoding, &length) : (char *)bytes;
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
