/* A polynomial of one order that is known to work on all the samples: its centre, fit and checks.
 */
#ifndef MS_OPTIMISE_H
#define MS_OPTIMISE_H

#include "design/task.h"

typedef struct ms_candidate {
    modster_params params; /* in units of a */
    double cost, worst;    /* as in ms_score; HUGE_VAL if the map does not work */
    double restraint;      /* as in ms_fit_goal */
} ms_candidate;

/* Neither counts it as a failure that no map works. */
modster_status ms_optimise(const ms_task *task, int order, ms_candidate *best);

/* Another order about the same centre, which is far quicker. */
modster_status ms_refit(const ms_task *task, int order, const ms_candidate *start,
                        ms_candidate *found);

/* Improves a map that is within the task's cap, by the task's criterion and about the same centre.
 */
modster_status ms_refine_within_cap(const ms_task *task, int order, ms_candidate *candidate);

#endif
