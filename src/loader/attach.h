/* Routing each PROJ's calls to the hooks. It runs no PROJ code, so it is safe at load time. */
#ifndef MS_ATTACH_H
#define MS_ATTACH_H

#include "loader/copy.h"

enum { MS_NUMBERED_COPIES = 8 };

typedef void ms_function(void);

/*
 * What takes the calls to one function of PROJ's. The module exports `plain` and `renamed` under
 * that function's two names, and they must work out which copy the caller means. Where the
 * arguments cannot tell them that, there is also a function for each copy, by its index.
 */
typedef struct ms_hook {
    const char *name; /* with no prefix */
    ms_function *plain, *renamed, *numbered[MS_NUMBERED_COPIES];
} ms_hook;

typedef struct ms_routes {
    /* Ends with a null name. The first must get PROJ's own calls, however PROJ was linked. */
    const ms_hook *hooks;
    /* Allocates the record of a new PROJ, through ms_copy_init(). Null if memory ran out. */
    ms_copy *(*adopt)(const ms_object *object);
} ms_routes;

/*
 * Lists each PROJ loaded since the last call, and routes its own calls to the first hook. Unless
 * the only PROJ is a global one, it also routes the callers, so that each keeps to its own.
 */
void ms_attach_new_copies(const ms_routes *routes);

/*
 * The copy that is meant by a call to an exported hook, made from this address by a name with this
 * prefix; null if there is none. A global copy is known at once. Any other is sought under the
 * dynamic loader's lock, but only for a caller's first call, since that caller is then routed.
 */
ms_copy *ms_attach_for_caller(const ms_routes *routes, uintptr_t caller, const char *prefix);

/* Routes the hooked calls of all loaded objects, which may have been bound before we came. */
void ms_attach_callers(const ms_routes *routes);

/* Has the objects that are loaded from now on reach the hooks as well. */
void ms_attach_later_objects(const ms_routes *routes);

#endif
