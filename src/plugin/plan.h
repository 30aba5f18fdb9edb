/* Turning a PJ into stages. */
#ifndef MS_PLAN_H
#define MS_PLAN_H

#include "plugin/host.h"

/* The plan for a PJ, made on first use and kept inside it; null if PROJ must walk through it. */
ms_plan *ms_plan_for(const ms_host *host, const PJ *pj, PJ_DIRECTION direction);

/* A point with a height and a time that would show any change to them. */
static inline PJ_COORD ms_trial_point(PJ_COORD point) {
    return (PJ_COORD){{point.v[0], point.v[1], 12.5, 1234.5}};
}

/* Whether the plan takes a point to where PROJ took it. */
bool ms_plan_agrees(const ms_plan *plan, PJ_COORD point, PJ_COORD theirs);

#endif
