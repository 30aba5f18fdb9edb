#include "engines/proj_context.h"

#include "platform/file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void keep_complaint(void *data, int level, const char *message) {
    static const char prefix[] = "proj_create: ";
    ms_context *context = data;
    if (strncmp(message, prefix, strlen(prefix)) == 0)
        message += strlen(prefix);
    if (level == PJ_LOG_ERROR && !*context->complaint)
        snprintf(context->complaint, sizeof context->complaint, "%s", message);
}

enum { FOLDERS = 2 };
static char *folders[FOLDERS];

bool ms_context_set_folders(const char *database, const char *grids) {
    const char *const given[FOLDERS] = {database, grids};
    bool whole = true;
    for (int i = 0; i < FOLDERS; i++) {
        free(folders[i]);
        folders[i] = given[i] ? strdup(given[i]) : NULL;
        whole = whole && (folders[i] || !given[i]);
    }
    return whole;
}

/* Unlike a search path, this leaves PROJ to look in its usual places for what is not here. */
static const char *find_file(PJ_CONTEXT *proj, const char *name, void *data) {
    (void)proj;
    ms_context *context = data;
    for (int i = 0; i < FOLDERS; i++) {
        char *path;
        if (!folders[i] || asprintf(&path, "%s/%s", folders[i], name) < 0)
            continue;
        free(context->found);
        context->found = path;
        if (ms_kind_of_file(path) == MS_PLAIN_FILE)
            return path;
    }
    return NULL;
}

ms_context *ms_context_create(void) {
    ms_context *context = calloc(1, sizeof *context);
    if (!context || !(context->proj = proj_context_create())) {
        free(context);
        return NULL;
    }
    proj_log_func(context->proj, context, keep_complaint);
    if (folders[0] || folders[1])
        proj_context_set_file_finder(context->proj, find_file, context);
    return context;
}

void ms_context_destroy(ms_context *context) {
    if (!context)
        return;
    proj_context_destroy(context->proj);
    free(context->found);
    free(context);
}
