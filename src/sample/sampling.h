/* The samples on which every map of a region is judged, so that all reports agree. */
#ifndef MS_SAMPLE_SAMPLING_H
#define MS_SAMPLE_SAMPLING_H

#include "sample/samples.h"

typedef struct ms_margin {
    double metres;
    bool corridor; /* nobody asked for it: it is the default for lines and points */
} ms_margin;

/* The setting "margin"; without it, 0 for polygons, and a corridor for lines and points. */
modster_status ms_margin_of(const modster_region *region, const modster_settings *settings,
                            ms_margin *margin);

/* It borrows the region. */
typedef struct ms_sampling {
    const modster_region *region;
    ms_margin margin;
    ms_chart chart;
    ms_samples samples;
    bool shared; /* the region keeps the chart and the samples, so nobody may change them */
} ms_sampling;

/*
 * A region is sampled once, for the first margin that is asked for, and all who ask for that margin
 * share the result. Threads may share the region. Free the sampling whether this fails or not.
 */
modster_status ms_sampling_share(const modster_region *region, ms_margin margin,
                                 const modster_settings *settings, ms_sampling *sampling);

/* The same, but it fails with MODSTER_BAD_REGION if a whole region holds none of its weights. */
modster_status ms_sampling_create(const modster_region *region, ms_margin margin,
                                  const modster_settings *settings, ms_sampling *sampling);
void ms_sampling_free(ms_sampling *sampling);

#endif
