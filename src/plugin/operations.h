/* mod_ster, stere and ups as PROJ operations. */
#ifndef MS_OPERATIONS_H
#define MS_OPERATIONS_H

#include "core/kernel/kernel.h"
#include "plugin/host.h"
#include "plugin/plan.h"

/* A PJ's opaque. It owns no other memory, so stock's destructor serves. */
typedef struct ms_operation {
    const ms_points *point;
    const ms_host *host;
    modster_map map;
    /* For this operation, or the pipeline in which it is our first step. They die together. */
    ms_plan plans[2];
} ms_operation;

/* Sets host->table and host->blank. Returns null, or a clause saying why not. */
const char *ms_build_table(ms_host *host);

/* Null unless the PJ is one of ours. */
ms_operation *ms_operation_of(const ms_pj *pj);

#endif
