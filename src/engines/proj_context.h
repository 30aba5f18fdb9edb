/* A PROJ context that prints nothing, and keeps its first complaint for our own messages. */
#ifndef MS_PROJ_CONTEXT_H
#define MS_PROJ_CONTEXT_H

#include "engines/proj.h"

#include <stdbool.h>

typedef struct ms_context {
    PJ_CONTEXT *proj;
    char complaint[512]; /* empty it before the call that may fail */
    char *found;         /* the last path that PROJ was given */
} ms_context;

/*
 * Has our contexts, and no others, look first in these folders. Either may be null. It must come
 * before any context is in use. False if memory ran out.
 */
bool ms_context_set_folders(const char *database, const char *grids);

/* Null if memory ran out. */
ms_context *ms_context_create(void);

/* Takes null too. Its objects must be destroyed first. */
void ms_context_destroy(ms_context *context);

#endif
