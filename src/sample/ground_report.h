/* What a report says of the heights and the weights that a map was judged on. */
#ifndef MS_GROUND_REPORT_H
#define MS_GROUND_REPORT_H

#include "sample/samples.h"

#include <modster/report.h>

/*
 * Adds the keys "heights" and "weights" to the report's open object, each only if the region has
 * them, and a few whole lines to its text. It warns if the samples' margin has no terrain.
 */
void ms_report_ground(modster_report *report, const modster_region *region,
                      const ms_samples *samples, const modster_settings *settings);

#endif
