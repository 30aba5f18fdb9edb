#include "plugin/crs/operation_search.h"

static _Thread_local int searches;

PJ_OBJ_LIST *ms_create_operations(const ms_host *host, PJ_CONTEXT *context, const PJ *source,
                                  const PJ *target, const PJ_OPERATION_FACTORY_CONTEXT *search) {
    searches++;
    PJ_OBJ_LIST *found = host->crs.create_operations(context, source, target, search);
    searches--;
    return found;
}

bool ms_in_operation_search(void) {
    return searches > 0;
}
