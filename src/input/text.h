/* Sources that are text, and are read whole. */
#ifndef MS_INPUT_TEXT_H
#define MS_INPUT_TEXT_H

#include "support/encoding.h"

#define MS_MAX_TEXT_MEGABYTES 400

/* Whether it is "-" or a pipe, which can be read only once. */
bool ms_is_stream(const char *path);

/* Whether it is a file named as text, or one that begins as JSON does. */
bool ms_is_text_file(const char *path);

/* Reads all of a file or a stream, as ms_decode_in_place() gives it. */
modster_status ms_read_text(const char *path, char **text, bool *recoded);

#endif
