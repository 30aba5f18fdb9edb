/* How far a designed map should reach: its +radius. */
#ifndef MS_DESIGN_RADIUS_H
#define MS_DESIGN_RADIUS_H

#include "design/task.h"

/*
 * In metres on the map, whose params have their true a and no false origin. The request's own
 * radius is kept, and fails with MODSTER_BAD_SETTING if it would cut the region. Else it is the
 * widest circle that holds no fold, and no scale beyond half or twice the centre's; but if that
 * does not hold the region, it is 5% wider than the region. The corners of its bounds count as part
 * of it, unless the map has run wild there.
 */
modster_status ms_choose_radius(const ms_task *task, const modster_params *params, double *radius);

#endif
