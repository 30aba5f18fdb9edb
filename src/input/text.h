/* Sources that are text, read in pieces or whole, as UTF-8. */
#ifndef MS_INPUT_TEXT_H
#define MS_INPUT_TEXT_H

#include "engines/gdal.h"
#include "support/encoding.h"

#define MS_MAX_TEXT_MEGABYTES 400

/* Start from zeros. */
typedef struct ms_text {
    char *text;           /* what is held of it, from VSIMalloc() */
    size_t length;        /* of that */
    char separator;       /* of its cells, if we made it from a spreadsheet or the like; else 0 */
    bool has_own_columns; /* we wrote its header too */
    ms_decoder decoder;
    VSILFILE *file; /* both are null once it has all been read */
    FILE *stream;
    double size, bytes_read; /* the size is 0 if it is not known */
} ms_text;

/* Whether it is "-" or a pipe, which can be read only once. */
bool ms_is_stream(const char *path);

/* Whether its extension, in any case, is one of a list such as " csv txt ". */
bool ms_has_extension(const char *path, const char *extensions);

/* Whether it is a file named as text, or one that begins as JSON does. */
bool ms_is_text_file(const char *path);

/* Reads the whole of a file or stream, or else its first megabytes. Close it even after a failure.
 */
modster_status ms_text_open(const char *path, bool whole, ms_text *text);
void ms_text_close(ms_text *text);

bool ms_text_has_more(const ms_text *text);
modster_status ms_text_read_rest(ms_text *text);

/* Keeps a megabyte ahead of the cursor, if there is so much. To do so it may drop what lies behind.
 */
modster_status ms_text_keep_ahead(ms_text *text, const char **cursor);

/* The share of it that lies behind the cursor; 0 if that is not known. */
double ms_text_share(const ms_text *text, const char *cursor);

#endif
