/*
 * For hooks.c alone: giving a hook the entry points that ms_hook describes.
 *
 * If a hook takes a PJ, that tells which PROJ the call is for, and one function serves under both
 * names. For the rest only the caller can tell, and a return address misleads after a tail call. So
 * unless one copy serves the whole process, each caller is bound to an entry point for its own.
 */
#ifndef MS_ENTRY_POINTS_H
#define MS_ENTRY_POINTS_H

#include "loader/attach.h"
#include "plugin/host.h"

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names, types and keywords */

#define CALLER ((uintptr_t)__builtin_return_address(0))

#define ALIAS(function, name)                                                                      \
    extern __typeof__(function) name __attribute__((alias(#function), visibility("default")))

/* Exports a hook under both of PROJ's names for it, and gives its row of the table. */
#define EXPORT(name)                                                                               \
    ALIAS(name, proj_##name);                                                                      \
    ALIAS(name, internal_proj_##name)
#define HOOK(name)                                                                                 \
    {                                                                                              \
        "proj_" #name, (ms_function *)(name), (ms_function *)(name), {                             \
            0                                                                                      \
        }                                                                                          \
    }

/* The host with this index, which must exist. */
static inline ms_host *numbered_host(size_t index) {
    ms_copy *copy = ms_first_copy();
    while (copy->index != index)
        copy = copy->next;
    return ms_host_from(copy);
}

static inline ms_host *callers_host(const ms_routes *routes, uintptr_t caller, const char *prefix) {
    return ms_host_from(ms_attach_for_caller(routes, caller, prefix));
}

/* One entry point: it finds `host`, and ends in ms_NAME. `give` is "return" or "(void)". */
#define ENTRY(which, find, give, type, name, parameters, arguments)                                \
    static type name##_##which parameters {                                                        \
        ms_host *host = find;                                                                      \
        if (host && host->crs.name)                                                                \
            give ms_##name arguments;                                                              \
        give 0;                                                                                    \
    }

#define ALL_ENTRIES(...)                                                                           \
    ENTRY(plain, callers_host(&ms_module_routes, CALLER, ""), __VA_ARGS__)                         \
    ENTRY(renamed, callers_host(&ms_module_routes, CALLER, MS_RENAMED), __VA_ARGS__)               \
    ENTRY(0, numbered_host(0), __VA_ARGS__)                                                        \
    ENTRY(1, numbered_host(1), __VA_ARGS__)                                                        \
    ENTRY(2, numbered_host(2), __VA_ARGS__)                                                        \
    ENTRY(3, numbered_host(3), __VA_ARGS__)                                                        \
    ENTRY(4, numbered_host(4), __VA_ARGS__)                                                        \
    ENTRY(5, numbered_host(5), __VA_ARGS__)                                                        \
    ENTRY(6, numbered_host(6), __VA_ARGS__)                                                        \
    ENTRY(7, numbered_host(7), __VA_ARGS__)

#define EXPORT_ENTRIES(name)                                                                       \
    ALIAS(name##_plain, proj_##name);                                                              \
    ALIAS(name##_renamed, internal_proj_##name);

#define ENTRY_POINTS(type, name, parameters, arguments)                                            \
    ALL_ENTRIES(return, type, name, parameters, arguments) EXPORT_ENTRIES(name)
#define VOID_ENTRY_POINTS(name, parameters, arguments)                                             \
    ALL_ENTRIES((void), void, name, parameters, arguments) EXPORT_ENTRIES(name)

#define AT(name, which) (ms_function *)name##_##which
#define NUMBERED_HOOK(name)                                                                        \
    {                                                                                              \
        "proj_" #name, AT(name, plain), AT(name, renamed), {                                       \
            AT(name, 0), AT(name, 1), AT(name, 2), AT(name, 3), AT(name, 4), AT(name, 5),          \
                AT(name, 6), AT(name, 7)                                                           \
        }                                                                                          \
    }

/* NOLINTEND(bugprone-macro-parentheses) */

#endif
