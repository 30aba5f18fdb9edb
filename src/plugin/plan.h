/* What a PJ does to an array, if it is made only of our maps, axis swaps and unit conversions. */
#ifndef MS_PLAN_H
#define MS_PLAN_H

#include "core/kernel/kernel.h"
#include "plugin/host.h"

#define MS_MAX_STAGES 12

/* A stage runs its map, swaps x and y, and scales each axis, as far as it has these. */
typedef struct ms_stage {
    const modster_map *map;
    ms_frame frame;
    bool inverse; /* the map runs backwards; with no map, the factors are divisors */
    bool swaps;
    double factor[3];
} ms_stage;

typedef enum ms_plan_state {
    MS_PLAN_NONE,
    MS_PLAN_BUILDING,
    MS_PLAN_UNTRIED, /* not yet compared with PROJ on a point */
    MS_PLAN_PROVEN,
    MS_PLAN_IMPOSSIBLE
} ms_plan_state;

typedef struct ms_plan {
    _Atomic ms_plan_state state;
    const ms_kernel *kernel;
    int stage_count;
    ms_stage stages[MS_MAX_STAGES];
} ms_plan;

/* The plan for a PJ, made on first use and kept inside it; null if it must go point by point. */
ms_plan *ms_plan_for(const ms_host *host, const PJ *pj, PJ_DIRECTION direction);

/*
 * Runs it on the arrays axis[0], axis[1] and, unless it is null, axis[2]. It may exchange the first
 * two pointers. A point that fails is left with a coordinate that is not finite.
 */
void ms_plan_run(const ms_plan *plan, size_t count, double *axis[3]);

#endif
