/*
 * The one way in which a result becomes a file; <modster/output.h> says what that promises.
 *
 * Prepare the output before the work, begin it when there is something to write to its stream, and
 * always finish it. For several files that belong together, close them all before finishing any.
 */
#ifndef MS_OUTPUT_OUTPUT_H
#define MS_OUTPUT_OUTPUT_H

#include <modster/output.h>

#include <stdio.h>

typedef struct ms_output {
    const char *name; /* as the caller gave it, and still the caller's */
    char *path;       /* where it leads: absolute, with no links. Null for a pipe or a device */
    char *draft;      /* from the beginning to the finish, if there is a path */
    FILE *stream;     /* from the beginning until it is closed */
} ms_output;

/* Fails as modster_output_check() does. It makes no file. */
modster_status ms_output_prepare(const char *name, const modster_crs *crs,
                                 const modster_settings *settings, ms_output *output);

/* Opens the stream, on a new draft. Any earlier draft is dropped. */
modster_status ms_output_begin(ms_output *output);

/* Closes the stream, so that the draft can be read. Fails if any writing to it did. */
modster_status ms_output_close(ms_output *output);

/*
 * If the status is MODSTER_OK, any draft becomes the file; otherwise it is removed. Returns that
 * status or a new failure. It takes an output of zeros too.
 */
modster_status ms_output_finish(modster_status status, ms_output *output);

/* Fails with MODSTER_FILE_ERROR, the output's name and the cause. */
modster_status ms_cannot_write(const ms_output *output, const char *cause);

#endif
