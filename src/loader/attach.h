/* Routing each PROJ's calls to the hooks. It runs no PROJ code, so it is safe at load time. */
#ifndef MS_ATTACH_H
#define MS_ATTACH_H

#include "loader/copy.h"

typedef struct ms_hook {
    const char *name; /* of PROJ's function, with no prefix */
    void (*function)(void);
} ms_hook;

typedef struct ms_routes {
    /* Ends with a null name. The first must get PROJ's own calls, however PROJ was linked. */
    const ms_hook *hooks;
    /* Allocates the record of a new PROJ, through ms_copy_init(). Null if memory ran out. */
    ms_copy *(*adopt)(const ms_object *object);
} ms_routes;

/* Lists each PROJ loaded since the last call, and routes its own calls to the first hook. */
void ms_attach_new_copies(const ms_routes *routes);

/* Routes the other hooked calls of all loaded objects, which were bound before we came. */
void ms_attach_callers(const ms_routes *routes);

#endif
