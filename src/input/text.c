#include "input/text.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "platform/file.h"

#include <errno.h>

static bool is_standard_input(const char *path) {
    return strcmp(path, "-") == 0 || strcmp(path, "/vsistdin/") == 0;
}

bool ms_is_stream(const char *path) {
    return is_standard_input(path) || ms_kind_of_file(path) == MS_PIPE;
}

/* A brace and a quote, in any of the encodings. */
static bool begins_as_json(const char *path) {
    unsigned char head[256];
    VSILFILE *file = VSIFOpenL(path, "rb");
    if (!file)
        return false;
    size_t size = VSIFReadL(head, 1, sizeof head, file);
    VSIFCloseL(file);
    const char *expected = "{\"";
    for (size_t i = 0; i < size && *expected; i++) {
        if (head[i] == (unsigned char)*expected)
            expected++;
        else if (!strchr(" \t\r\n\xef\xbb\xbf\xfe\xff", head[i]))
            return false;
    }
    return !*expected;
}

bool ms_is_text_file(const char *path) {
    static const char *const known[] = {"geojson", "json", "topojson", "kml", "gml",
                                        "gpx",     "csv",  "tsv",      "txt", NULL};
    VSIStatBufL info;
    return VSIStatL(path, &info) == 0 && VSI_ISREG(info.st_mode) &&
           (CSLFindString((CSLConstList)known, CPLGetExtension(path)) >= 0 || begins_as_json(path));
}

static const size_t most_bytes = MS_MAX_TEXT_MEGABYTES * 1000000UL;

static modster_status too_large(void) {
    return MS_FAIL(MODSTER_BAD_REGION, "a text file may have at most %d MB", MS_MAX_TEXT_MEGABYTES);
}

static modster_status read_stream(FILE *stream, char **bytes, size_t *size) {
    for (size_t room = 1 << 16; *size <= most_bytes; room += room / 2) {
        char *larger = VSIRealloc(*bytes, room + 1);
        if (!larger)
            return MS_OUT_OF_MEMORY();
        *bytes = larger;
        *size += fread(*bytes + *size, 1, room - *size, stream);
        (*bytes)[*size] = '\0';
        if (ferror(stream))
            return MS_FAIL(MODSTER_BAD_REGION, "it cannot be read: %s", ms_error_text(errno));
        if (*size < room && *size <= most_bytes)
            return MODSTER_OK;
    }
    return too_large();
}

static modster_status read_bytes(const char *path, char **bytes, size_t *size) {
    if (is_standard_input(path))
        return read_stream(stdin, bytes, size);
    if (ms_is_stream(path)) {
        FILE *pipe = ms_open_file(path, "r");
        if (!pipe)
            return MS_FAIL(MODSTER_BAD_REGION, "it cannot be read: %s", ms_error_text(errno));
        modster_status status = read_stream(pipe, bytes, size);
        fclose(pipe);
        return status;
    }
    VSIStatBufL info;
    if (VSIStatL(path, &info) != 0 || VSI_ISDIR(info.st_mode))
        return MS_FAIL(MODSTER_BAD_REGION, "there is no such file");
    if ((size_t)info.st_size > most_bytes)
        return too_large();
    vsi_l_offset length = 0;
    if (!VSIIngestFile(NULL, path, (GByte **)bytes, &length, (GIntBig)most_bytes))
        return MS_FAIL(MODSTER_BAD_REGION, "it cannot be read: %s", CPLGetLastErrorMsg());
    *size = length;
    return MODSTER_OK;
}

modster_status ms_read_text(const char *path, char **text, bool *recoded) {
    char *bytes = NULL;
    size_t size = 0;
    *text = NULL;
    modster_status status = read_bytes(path, &bytes, &size);
    if (status == MODSTER_OK)
        return ms_decode_in_place(bytes, size, text, recoded);
    CPLFree(bytes);
    return status;
}
