#include "plugin/opaque.h"

#include "core/map.h"

#include <stdlib.h>

PJ *ms_destroy_operation(PJ *pj, int error) {
    if (!pj)
        return NULL;
    ms_pj *p = (ms_pj *)pj;
    ms_operation *operation = p->opaque;
    p->opaque = operation->stock_opaque;
    p->destructor = operation->stock_destructor;
    ms_map_release(&operation->map);
    ms_stages_release(&operation->plans[0].stages);
    ms_stages_release(&operation->plans[1].stages);
    free(operation);
    return p->destructor(pj, error);
}
