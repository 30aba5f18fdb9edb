/* Covering a region with samples: its outline, the rim of its margin and a grid inside. */
#ifndef MS_SAMPLE_SAMPLE_REGION_H
#define MS_SAMPLE_SAMPLE_REGION_H

#include "sample/samples.h"

/*
 * Every vertex, the edges between, the margin's rim and a grid inside; and the terrain's summits
 * and hollows, and the weighted places, that lie within the margin. The edges are sampled at about
 * 1 / detail of the region's diameter. Every height is finite.
 *
 * The settings, which may be null, serve only for progress and cancelling; it gives no warning.
 * Free the samples even after a failure.
 */
modster_status ms_sample_region(const modster_region *region, const ms_chart *chart, double margin,
                                int detail, const modster_settings *settings, ms_samples *samples);

#endif
