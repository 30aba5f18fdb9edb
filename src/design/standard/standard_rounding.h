/* Parameters that can be keyed into a controller without a slip. */
#ifndef MS_DESIGN_STANDARD_STANDARD_ROUNDING_H
#define MS_DESIGN_STANDARD_STANDARD_ROUNDING_H

#include "design/standard/standard_map.h"
#include "design/task.h"

/*
 * By the request's rule. MS_ROUND_AUTO gives each parameter as few digits as it can have, at a
 * price of 0.1 ppm in all or 0.5% of the cost if that is more, or else a trace of the share.
 * It passes no limit and misses no target for that. MS_ROUND_NGS takes the best of the neighbouring
 * round values, whatever the price. Returns the rounded map's score.
 */
ms_score ms_round_standard(const ms_task *task, bool anchored, ms_standard_map *map);

#endif
