#include "plugin/host.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static ms_host *_Atomic first_host;

ms_host *ms_first_host(void) {
    return first_host;
}

ms_host *ms_host_at(uintptr_t address) {
    ms_host *host = first_host;
    while (host && !ms_object_holds(&host->object, address))
        host = host->next;
    return host;
}

/* What comes before the names of the object's functions; null if it is no PROJ. */
static const char *prefix_of(const ms_object *object) {
    if (ms_object_function(object, "modster_register"))
        return NULL;
    if (ms_object_function(object, "proj_list_operations"))
        return "";
    return ms_object_function(object, MS_RENAMED "proj_list_operations") ? MS_RENAMED : NULL;
}

bool ms_is_new_proj(const ms_object *object) {
    return prefix_of(object) && !ms_host_at(object->start);
}

static void *find(const ms_object *object, const char *prefix, const char *name) {
    char full[64];
    snprintf(full, sizeof full, "%s%s", prefix, name);
    return ms_object_function(object, full);
}

ms_host *ms_host_create(const ms_object *object) {
    ms_host *host = calloc(1, sizeof *host);
    if (!host)
        return NULL;
    const char *prefix = prefix_of(object);
    host->object = *object;

#define MS_FIND(name)                                                                              \
    *(void **)&host->proj.name = find(object, prefix, "proj_" #name);                              \
    if (!host->proj.name)                                                                          \
        host->problem = "it lacks proj_" #name ", so it is too old";
    MS_PROJ_FUNCTIONS(MS_FIND)
#undef MS_FIND
    /* PROJ exports its logger under a C++ name. */
    *(void **)&host->proj.log_error =
        ms_object_function(object, *prefix ? "_Z23internal_proj_log_errorPK8PJconstsPKcz"
                                           : "_Z14proj_log_errorPK8PJconstsPKcz");

    const char *release = find(object, prefix, "pj_release");
    host->version = release ? release : "unknown version";
    host->stock = host->proj.list_operations(); /* which needs no constructor to have run */
    host->method = "none";
    return host;
}

void ms_host_publish(ms_host *host) {
    ms_host *_Atomic *link = &first_host;
    while (*link)
        link = &(*link)->next;
    *link = host;
}

/* As the loader would: the global scope first, then the caller's own dependencies. */
ms_host *ms_host_called_from(uintptr_t caller) {
    ms_host *host = ms_host_at(caller);
    if (host || !first_host || !first_host->next)
        return host ? host : first_host;

    host = ms_host_at((uintptr_t)ms_object_resolve(NULL, "proj_create"));
    ms_object object;
    if (!host && ms_object_at(caller, &object)) {
        host = ms_host_at((uintptr_t)ms_object_resolve(&object, "proj_create"));
        if (!host)
            host = ms_host_at((uintptr_t)ms_object_resolve(&object, MS_RENAMED "proj_create"));
    }
    return host ? host : first_host;
}
