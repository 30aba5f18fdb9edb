/* Fitting the standard maps to a task. */
#ifndef MS_STANDARD_FIT_H
#define MS_STANDARD_FIT_H

#include "design/standard/standard_map.h"
#include "design/task.h"

/*
 * The best map of a family, and its score: the cost is HUGE_VAL if no such map can show the region.
 * With `anchored`, the map's origin is the request's centre.
 */
modster_status ms_fit_standard(const ms_task *task, ms_family family, bool anchored,
                               ms_standard_map *map, ms_score *score);

#endif
