#include "plugin/opaque.h"

#include "core/map.h"

PJ *ms_destroy_operation(PJ *pj, int error) {
    if (!pj)
        return NULL;
    ms_operation *operation = ((ms_pj *)pj)->opaque;
    ms_map_release(&operation->map);
    return operation->stock_destructor(pj, error);
}
