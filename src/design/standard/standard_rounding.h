/* Parameters that can be keyed into a controller without a slip. */
#ifndef MS_DESIGN_STANDARD_STANDARD_ROUNDING_H
#define MS_DESIGN_STANDARD_STANDARD_ROUNDING_H

#include "design/standard/standard_map.h"
#include "design/task.h"

/*
 * Gives each parameter as few digits as it can have, at a price of 0.1 ppm in all, or 0.5% of the
 * cost if that is more. It does not pass the request's limit for that.
 */
void ms_round_standard(const ms_task *task, bool anchored, ms_standard_map *map);

#endif
