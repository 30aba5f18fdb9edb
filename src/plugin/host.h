/* The copies of PROJ in the process. The module links to none, and calls each through its own. */
#ifndef MS_HOST_H
#define MS_HOST_H

#include "plugin/layout.h"
#include "plugin/object.h"

#include <stdatomic.h>

/* Some Python wheels build PROJ with this before every name. */
#define MS_RENAMED "internal_"

#define MS_PROJ_FUNCTIONS(X)                                                                       \
    X(as_wkt)                                                                                      \
    X(context_create)                                                                              \
    X(context_destroy)                                                                             \
    X(context_set_search_paths)                                                                    \
    X(create)                                                                                      \
    X(destroy)                                                                                     \
    X(dmstor)                                                                                      \
    X(errno_reset)                                                                                 \
    X(errno_set)                                                                                   \
    X(list_operations)                                                                             \
    X(log_func)                                                                                    \
    X(trans)                                                                                       \
    X(trans_array)                                                                                 \
    X(trans_generic)

typedef enum ms_host_state { MS_UNCHECKED, MS_CHECKING, MS_READY, MS_REFUSED } ms_host_state;

/* Hosts are never freed, and their objects are pinned. */
typedef struct ms_host {
    struct ms_host *_Atomic next;
    ms_object object;
    const char *version;
    struct {
#define MS_DECLARE(name) __typeof__(proj_##name) *(name);
        MS_PROJ_FUNCTIONS(MS_DECLARE)
#undef MS_DECLARE
        void (*log_error)(const PJ *, const char *format, ...); /* may be null */
    } proj;
    const PJ_OPERATIONS *stock;
    const char *method;
    const char *_Atomic problem;

    /* Set by ms_check_host() before the state becomes MS_READY. */
    _Atomic ms_host_state state;
    const PJ_OPERATIONS *table;
    PJ *(*blank)(PJ *);
    PJ_XY (*pipeline_forward)(PJ_LP, PJ *); /* null if the pipeline's layout is unknown */
} ms_host;

ms_host *ms_first_host(void);

/* Whether the object is a PROJ that has no host yet. */
bool ms_is_new_proj(const ms_object *object);

/* Looks up a PROJ's functions, and runs none but the list's. Null if memory ran out. */
ms_host *ms_host_create(const ms_object *object);

/* Adds it to the list. Calls must not overlap. */
void ms_host_publish(ms_host *host);

/* The host whose code or data is at an address, or null. */
ms_host *ms_host_at(uintptr_t address);

/* The host that made a PJ, or null: whatever the layout, a pointer into a PROJ tells. */
static inline ms_host *ms_host_of(const PJ *pj) {
    return pj ? ms_host_at((uintptr_t)((const ms_pj *)pj)->destructor) : NULL;
}

/* The host that code at this address would have called without the module; null if none exists. */
ms_host *ms_host_called_from(uintptr_t caller);

#endif
