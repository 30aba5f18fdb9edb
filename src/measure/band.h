/* The surveyor's measure: the shares of a region that lie within a band about true scale. */
#ifndef MS_MEASURE_BAND_H
#define MS_MEASURE_BAND_H

#include "sample/samples.h"

enum { MS_AREA, MS_PLACES, MS_PEOPLE, MS_SHARES };

/* As the report names them. */
extern const char *const ms_share_names[MS_SHARES];

#define MS_USUAL_BAND 20e-6

typedef struct ms_band {
    double width; /* the greatest |k - 1| that is within it */
    bool asked;   /* the user gave a width or targets */
    bool has_targets;
    double target[MS_SHARES]; /* from 0 to 1; a share whose target is 0 is not judged */
} ms_band;

/* From the settings "band" and "meet". Fails with MODSTER_BAD_SETTING. */
modster_status ms_band_read(const modster_settings *settings, const modster_region *region,
                            ms_band *band);

/* A sample's part of the region's area, places or people. */
static inline double ms_part_of(const ms_sample *sample, int which) {
    return which == MS_AREA     ? sample->area
           : which == MS_PEOPLE ? sample->people
           : sample->people > 0 ? sample->places
                                : 0;
}

/*
 * The least by which a share passes its target, so that all are met if this is 0 or more. A share
 * that is NaN is not judged, and if none is judged the result is 1.
 */
double ms_least_margin(const ms_band *band, const double share[MS_SHARES]);

#endif
