/* A copy of PROJ as the module sees it: its functions, and what the probe has learnt of it. */
#ifndef MS_HOST_H
#define MS_HOST_H

#include "loader/copy.h"
#include "plugin/crs/functions.h"
#include "plugin/opaque.h"

#define MS_PROJ_FUNCTIONS(X)                                                                       \
    X(context_create)                                                                              \
    X(context_destroy)                                                                             \
    X(context_errno)                                                                               \
    X(context_set_search_paths)                                                                    \
    X(create)                                                                                      \
    X(destroy)                                                                                     \
    X(dmstor)                                                                                      \
    X(errno_reset)                                                                                 \
    X(errno_set)                                                                                   \
    X(list_operations)                                                                             \
    X(log_func)                                                                                    \
    X(log_level)                                                                                   \
    X(trans)                                                                                       \
    X(trans_array)                                                                                 \
    X(trans_generic)

typedef enum ms_host_state { MS_UNCHECKED, MS_CHECKING, MS_READY, MS_REFUSED } ms_host_state;

typedef struct ms_host {
    ms_copy copy;
    const char *version;
    struct {
#define MS_DECLARE(name) __typeof__(proj_##name) *(name);
        MS_PROJ_FUNCTIONS(MS_DECLARE)
#undef MS_DECLARE
        void (*log_error)(const PJ *, const char *format, ...); /* may be null */
    } proj;
    ms_crs_functions crs;
    const PJ_OPERATIONS *stock;

    /* Set by ms_check_host() before the state becomes MS_READY. */
    _Atomic ms_host_state state;
    const PJ_OPERATIONS *table;
    const PJ_OPERATIONS *stere, *sterea, *ups, *pipeline; /* stock's rows; only stere is certain */
    PJ_XY (*pipeline_forward)(PJ_LP, PJ *); /* null if the pipeline's layout is unknown */
    ms_function_4d walk[2];                 /* a pipeline's own; null if their kind is unknown */
    bool walks_by_value;
} ms_host;

/* Looks up a PROJ's functions, and runs none but the list's. Null if memory ran out. */
ms_copy *ms_host_create(const ms_object *object);

/* Every copy is the first member of a host. Takes null too. */
static inline ms_host *ms_host_from(ms_copy *copy) {
    return (ms_host *)copy;
}

/* The host that made a PJ, or null: whatever the layout, a pointer into a PROJ tells. */
static inline ms_host *ms_host_of(const PJ *pj) {
    const ms_pj *p = (const ms_pj *)pj;
    if (p && ms_operation_of(p))
        return (ms_host *)ms_operation_of(p)->host;
    return p ? ms_host_from(ms_copy_at((uintptr_t)p->destructor)) : NULL;
}

/* The host that holds this address, or that code there would call; null if none exists. */
static inline ms_host *ms_host_called_from(uintptr_t caller) {
    ms_copy *copy = ms_copy_at(caller);
    return ms_host_from(copy ? copy : ms_copy_called_from(caller, ""));
}

#endif
