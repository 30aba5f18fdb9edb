/* The best rounded map from a range of standard families. */
#ifndef MS_DESIGN_STANDARD_STANDARD_CHOICE_H
#define MS_DESIGN_STANDARD_STANDARD_CHOICE_H

#include "design/task.h"

/*
 * Gives it before rounding and after. Its origin is the request's centre, if there is one. Fails
 * with MODSTER_NO_SOLUTION if no such map can show the region uncut.
 */
modster_status ms_choose_standard(const ms_task *task, ms_family first, ms_family last,
                                  ms_standard_map *exact, ms_standard_map *rounded);

#endif
