/* Whether an area of use holds a region. */
#ifndef MS_COVERAGE_H
#define MS_COVERAGE_H

#include "sample/sampling.h"

/* Of the region alone, without its margin. */
modster_bounds ms_outline_bounds(const ms_sampling *sampling);

/*
 * Outlines are drawn at many scales, and an area of use is rounded, so the region may pass it by a
 * hundredth of its own size.
 */
bool ms_bounds_hold(const modster_bounds *area, const modster_bounds *region);

#endif
