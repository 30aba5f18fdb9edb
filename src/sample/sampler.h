/* What the parts of ms_sample_region() share. */
#ifndef MS_SAMPLER_H
#define MS_SAMPLER_H

#include "engines/proj.h"
#include "geometry/cover.h"
#include "geometry/point_set.h"
#include "sample/samples.h"

typedef struct ms_sampler {
    const modster_region *region;
    const modster_settings *settings;
    struct geod_geodesic globe;
    double margin; /* in metres */
    double turn;   /* from one sample to the next, along an arc of the margin's rim */
    ms_cover cover;
    int stride; /* the mask's nodes from one sample of the grid to the next */
    ms_samples *samples;
    ms_sample spare;
} ms_sampler;

/* Adds a sample with no weight and no height. If memory has run out, it returns the spare. */
ms_sample *ms_add_sample(ms_sampler *s, double lon, double lat, double x, double y);

/* As ms_sample_cell(), for a point of the chart. */
int ms_sampler_cell(const ms_sampler *s, double x, double y, int side);

#endif
