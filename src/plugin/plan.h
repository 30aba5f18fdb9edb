/* Turning a PJ into stages. */
#ifndef MS_PLAN_H
#define MS_PLAN_H

#include "plugin/host.h"

/* The plan for a PJ, made on first use and kept inside it; null if PROJ must walk through it. */
ms_plan *ms_plan_for(const ms_host *host, const PJ *pj, PJ_DIRECTION direction);

/* A good point, changed a little so that whatever is done to its height and time would show. */
static inline PJ_COORD ms_trial_point(PJ_COORD point) {
    return (PJ_COORD){{point.v[0], point.v[1], point.v[2] + 12.5, point.v[3] + 0x1p-20}};
}

/* Whether two results for a trial point are the same but for rounding. */
bool ms_results_agree(PJ_COORD ours, PJ_COORD theirs);

#endif
