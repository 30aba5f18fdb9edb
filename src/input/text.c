#include "input/text.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "platform/file.h"

#include <errno.h>
#include <math.h>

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

bool ms_has_extension(const char *path, const char *extensions) {
    return strcasestr(extensions, CPLSPrintf(" %.20s ", CPLGetExtension(path))) != NULL;
}

bool ms_is_text_file(const char *path) {
    VSIStatBufL info;
    return VSIStatL(path, &info) == 0 && VSI_ISREG(info.st_mode) &&
           (ms_has_extension(path, " geojson json topojson kml gml gpx csv tsv txt ") ||
            begins_as_json(path));
}

enum { PIECE = 4 << 20, AHEAD = 1 << 20, SPARE = 1 << 16 };

static modster_status check_size(double bytes) {
    return bytes > 1e6 * MS_MAX_TEXT_MEGABYTES
               ? MS_FAIL(MODSTER_BAD_REGION, "a text file may have at most %d MB",
                         MS_MAX_TEXT_MEGABYTES)
               : MODSTER_OK;
}

static modster_status cannot_read(const char *cause) {
    return MS_FAIL(MODSTER_BAD_REGION, "it cannot be read: %s", cause);
}

bool ms_text_has_more(const ms_text *text) {
    return text->file || text->stream;
}

static void let_go(ms_text *text) {
    if (text->file)
        VSIFCloseL(text->file);
    if (text->stream && text->stream != stdin)
        fclose(text->stream);
    text->file = NULL;
    text->stream = NULL;
}

/* A piece ends after two bytes of ASCII, which cuts no character in any of the encodings. */
static modster_status read_bytes(ms_text *text, char *bytes, size_t *size) {
    size_t wanted = PIECE, got;
    do {
        got = text->file ? VSIFReadL(bytes + *size, 1, wanted, text->file)
                         : fread(bytes + *size, 1, wanted, text->stream);
        *size += got;
        if (got < wanted)
            break;
        wanted = *size < PIECE + SPARE && ((bytes[*size - 1] | bytes[*size - 2]) & 0x80) ? 2 : 0;
    } while (wanted > 0);
    bytes[*size] = '\0';
    text->bytes_read += (double)*size;
    if (wanted == 0)
        return MODSTER_OK;
    modster_status status = text->stream && ferror(text->stream) ? cannot_read(ms_error_text(errno))
                            : text->bytes_read < text->size      ? cannot_read("it ends too soon")
                                                                 : MODSTER_OK;
    let_go(text);
    return status;
}

static modster_status add_piece(ms_text *text) {
    char *bytes = malloc(PIECE + SPARE + 1), *piece = NULL;
    size_t size = 0;
    modster_status status = bytes ? read_bytes(text, bytes, &size) : MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK)
        status = ms_decode_piece(&text->decoder, bytes, size, &piece);
    free(bytes);
    if (status != MODSTER_OK)
        return status;
    size = strlen(piece);
    char *longer = VSIRealloc(text->text, text->length + size + 1);
    if (longer) {
        memcpy(longer + text->length, piece, size + 1);
        text->text = longer;
        text->length += size;
    }
    CPLFree(piece);
    return longer ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

modster_status ms_text_read_rest(ms_text *text) {
    modster_status status = check_size(text->size);
    while (status == MODSTER_OK && ms_text_has_more(text))
        if ((status = add_piece(text)) == MODSTER_OK)
            status = check_size(text->bytes_read);
    return status;
}

modster_status ms_text_open(const char *path, bool whole, ms_text *text) {
    VSIStatBufL info;
    if (ms_is_stream(path)) {
        text->stream = is_standard_input(path) ? stdin : ms_open_file(path, "r");
    } else if (VSIStatL(path, &info) != 0 || VSI_ISDIR(info.st_mode)) {
        return MS_FAIL(MODSTER_BAD_REGION, "there is no such file");
    } else {
        text->size = (double)info.st_size;
        text->file = VSIFOpenL(path, "rb");
    }
    if (!ms_text_has_more(text))
        return cannot_read(ms_error_text(errno));
    return whole ? ms_text_read_rest(text) : add_piece(text);
}

void ms_text_close(ms_text *text) {
    let_go(text);
    CPLFree(text->text);
    *text = (ms_text){0};
}

modster_status ms_text_keep_ahead(ms_text *text, const char **cursor) {
    size_t ahead = text->length - (size_t)(*cursor - text->text);
    if (ahead >= AHEAD || !ms_text_has_more(text))
        return MODSTER_OK;
    memmove(text->text, *cursor, ahead + 1);
    text->length = ahead;
    modster_status status = add_piece(text);
    *cursor = text->text;
    return status;
}

double ms_text_share(const ms_text *text, const char *cursor) {
    double ahead = (double)text->length - (double)(cursor - text->text);
    return text->size > 0 ? fmin(1, fmax(0, (text->bytes_read - ahead) / text->size)) : 0;
}
