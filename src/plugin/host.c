#include "plugin/host.h"

#include <stdlib.h>

ms_copy *ms_host_create(const ms_object *object) {
    ms_host *host = calloc(1, sizeof *host);
    if (!host)
        return NULL;
    ms_copy *copy = &host->copy;
    ms_copy_init(copy, object);

#define MS_FIND(name)                                                                              \
    *(void **)&host->proj.name = ms_copy_symbol(copy, "proj_" #name);                              \
    if (!host->proj.name)                                                                          \
        copy->problem = "it lacks proj_" #name ", so it is too old";
    MS_PROJ_FUNCTIONS(MS_FIND)
#undef MS_FIND
    host->crs.whole = true;
#define MS_FIND(name)                                                                              \
    *(void **)&host->crs.name = ms_copy_symbol(copy, "proj_" #name);                               \
    host->crs.whole &= host->crs.name != NULL;
    MS_CRS_FUNCTIONS(MS_FIND)
#undef MS_FIND
    /* PROJ exports its logger under a C++ name, which GCC and MSVC spell differently. */
    static const char *const loggers[] = {"_Z14proj_log_errorPK8PJconstsPKcz",
                                          "_Z23internal_proj_log_errorPK8PJconstsPKcz",
                                          "?proj_log_error@@YAXPEBUPJconsts@@PEBDZZ"};
    for (size_t i = 0; i < sizeof loggers / sizeof *loggers && !host->proj.log_error; i++)
        *(void **)&host->proj.log_error = ms_object_function(object, loggers[i]);

    const char *release = ms_copy_symbol(copy, "pj_release");
    host->version = release ? release : "unknown version";
    if (host->proj.list_operations)
        host->stock = host->proj.list_operations(); /* which needs no constructor to have run */
    return copy;
}
