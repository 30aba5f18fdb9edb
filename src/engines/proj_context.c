#include "engines/proj_context.h"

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

ms_context *ms_context_create(void) {
    ms_context *context = calloc(1, sizeof *context);
    if (!context || !(context->proj = proj_context_create())) {
        free(context);
        return NULL;
    }
    proj_log_func(context->proj, context, keep_complaint);
    return context;
}

void ms_context_destroy(ms_context *context) {
    if (context)
        proj_context_destroy(context->proj);
    free(context);
}
