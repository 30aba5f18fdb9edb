/* The best CRS in PROJ's database for a region. */
#ifndef MS_MEASURE_EXISTING_H
#define MS_MEASURE_EXISTING_H

#include "measure/comparison.h"
#include "measure/criterion.h"

/*
 * Finds the projected CRS in PROJ's database, among those whose area of use holds the region, with
 * the least cost.
 */
modster_status ms_compare_existing(const ms_sampling *sampling, const ms_criterion *criterion,
                                   const modster_settings *settings, ms_comparison *comparison);

#endif
