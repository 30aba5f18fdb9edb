/* Features, as weighted points. */
#ifndef MS_REGION_WEIGHTS_SPREAD_H
#define MS_REGION_WEIGHTS_SPREAD_H

#include "geometry/point_set.h"
#include "input/shapes.h"
#include "terrain/vicinity.h"

/*
 * Spreads each feature's weight over its area, along its lines or among its points. It counts the
 * features that have any weight.
 */
modster_status ms_spread_features(const ms_vicinity *around, const ms_shapes *shapes,
                                  ms_point_set *places, size_t *count);

#endif
