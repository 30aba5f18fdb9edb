#include "output/output.h"

#include "core/error.h"
#include "output/inputs.h"
#include "platform/file.h"
#include "platform/path.h"
#include "platform/thread.h"
#include "support/text_buffer.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { MOST_DRAFTS = 256, MOST_LINKS = 40 };

/* The names of the drafts that exist. Whoever takes a name out of its slot owns it. */
static _Atomic(char *) drafts[MOST_DRAFTS];

void modster_output_abandon(void) {
    for (int i = 0; i < MOST_DRAFTS; i++) {
        char *draft = atomic_exchange(&drafts[i], NULL);
        if (draft)
            ms_remove_file(draft);
    }
}

/* Puts `to` in the first slot that holds `from`; false if none does. */
static bool exchange(char *from, char *to) {
    for (int i = 0; i < MOST_DRAFTS; i++) {
        char *expected = from;
        if (atomic_compare_exchange_strong(&drafts[i], &expected, to))
            return true;
    }
    return false;
}

modster_status ms_cannot_write(const ms_output *output, const char *cause) {
    return MS_FAIL(MODSTER_FILE_ERROR, "cannot write %.400s: %s", output->name, cause);
}

static modster_status system_refuses(const ms_output *output) {
    return ms_cannot_write(output, ms_error_text(errno));
}

/* As ms_real_path(), but the file need not exist, even at the end of a link. */
static char *resolve(const char *name, int links) {
    char *path = ms_real_path(name);
    if (path || errno != ENOENT || links == MOST_LINKS)
        return path;
    char *target = ms_link_target(name);
    char *next = target && ms_is_absolute(target) ? ms_format("%s", target)
                                                  : ms_path_beside(name, target ? target : ".");
    path = !next ? NULL : target ? resolve(next, links + 1) : ms_real_path(next);
    if (path && !target) {
        char *folder = path;
        path = ms_format("%s/%s", folder, ms_file_name(name));
        free(folder);
    }
    free(next);
    free(target);
    return path;
}

modster_status ms_output_prepare(const char *name, const modster_crs *crs,
                                 const modster_settings *settings, ms_output *output) {
    *output = (ms_output){.name = name};
    if (!name || !*name)
        return MS_FAIL(MODSTER_BAD_SETTING, "the output needs the name of a file");
    ms_file_kind kind = ms_kind_of_file(name);
    if (kind == MS_FOLDER)
        return ms_cannot_write(output, ms_error_text(EISDIR));
    modster_status status = ms_spare_inputs(name, crs, settings);
    if (status != MODSTER_OK)
        return status;
    if (kind != MS_NO_FILE && !ms_can_write(name))
        return system_refuses(output);
    if (kind == MS_PIPE || kind == MS_DEVICE)
        return MODSTER_OK;
    output->path = resolve(name, 0);
    char *folder = output->path ? ms_path_beside(output->path, ".") : NULL;
    status = folder && ms_can_write(folder) ? MODSTER_OK : system_refuses(output);
    free(folder);
    return status;
}

modster_status modster_output_check(const char *path, const modster_crs *crs,
                                    const modster_settings *settings) {
    ms_output output;
    return ms_output_finish(ms_output_prepare(path, crs, settings, &output), &output);
}

static void drop_draft(ms_output *output) {
    if (output->stream)
        fclose(output->stream);
    if (output->draft)
        ms_remove_file(output->draft);
    if (output->draft && exchange(output->draft, NULL))
        free(output->draft);
    output->stream = NULL;
    output->draft = NULL;
}

modster_status ms_output_begin(ms_output *output) {
    static atomic_uint serial;
    drop_draft(output);
    if (output->path) {
        char name[64];
        snprintf(name, sizeof name, ".modster-%lu-%u.tmp", ms_thread_number(), serial++);
        char *draft = ms_path_beside(output->path, name);
        if (!draft || !exchange(NULL, draft)) {
            int cause = draft ? EMFILE : ENOMEM;
            free(draft);
            return ms_cannot_write(output, ms_error_text(cause));
        }
        output->draft = draft;
        ms_remove_file(draft); /* a process that had our number may have been killed */
    }
    output->stream =
        output->draft ? ms_open_file(output->draft, "wx") : ms_open_file(output->name, "w");
    if (!output->stream)
        return system_refuses(output);
    if (output->draft)
        ms_copy_permissions(output->path, output->stream);
    return MODSTER_OK;
}

modster_status ms_output_close(ms_output *output) {
    FILE *stream = output->stream;
    output->stream = NULL;
    bool written = !stream || (fflush(stream) == 0 && !ferror(stream));
    modster_status status = written ? MODSTER_OK : system_refuses(output);
    return stream && fclose(stream) != 0 && written ? system_refuses(output) : status;
}

modster_status ms_output_finish(modster_status status, ms_output *output) {
    if (status == MODSTER_OK)
        status = ms_output_close(output);
    if (status == MODSTER_OK && output->draft && !ms_replace_file(output->draft, output->path))
        status = system_refuses(output);
    drop_draft(output);
    free(output->path);
    output->path = NULL;
    return status;
}
