/* What the module keeps inside each of its operations. */
#ifndef MS_OPAQUE_H
#define MS_OPAQUE_H

#include "plugin/layout.h"
#include "plugin/stages.h"

typedef enum ms_plan_state {
    MS_PLAN_NONE,
    MS_PLAN_BUILDING,
    MS_PLAN_UNTRIED, /* not yet compared with proj_trans on a point */
    MS_PLAN_PROVEN,
    MS_PLAN_IMPOSSIBLE
} ms_plan_state;

typedef struct ms_plan {
    _Atomic ms_plan_state state;
    _Atomic bool walks_alike; /* it has been compared with the pipeline's own walk, too */
    ms_stages stages;
} ms_plan;

typedef struct ms_operation {
    void *stock_opaque;                  /* what stock's set-up made */
    PJ_XY (*stock_forward)(PJ_LP, PJ *); /* null in mod_ster */
    PJ_LP (*stock_inverse)(PJ_XY, PJ *);
    PJ *(*stock_destructor)(PJ *, int error);

    const ms_points *point;
    const struct ms_host *host;
    modster_map map;
    /* For this operation, or the pipeline in which it is our first step. They die together. */
    ms_plan plans[2];
} ms_operation;

/* The destructor of our operations. It leaves the PJ as stock made it, for stock's to free. */
PJ *ms_destroy_operation(PJ *pj, int error);

/* Null unless the PJ is one of ours. Whatever its layout, this only compares one pointer. */
static inline ms_operation *ms_operation_of(const ms_pj *pj) {
    return pj->destructor == ms_destroy_operation ? pj->opaque : NULL;
}

/* Our first step in a pipeline of known layout, or null. */
static inline ms_operation *ms_first_operation(const ms_pipeline *pipeline) {
    for (const ms_step *step = pipeline->begin; step < pipeline->end; step++)
        if (ms_operation_of(step->pj))
            return step->pj->opaque;
    return NULL;
}

#endif
