/* What is said of any map's scale over a set of samples. */
#ifndef MS_DISTORTION_H
#define MS_DISTORTION_H

#include "measure/band.h"
#include "sample/sampling.h"

typedef struct ms_extreme {
    double scale, lon, lat;
} ms_extreme;

enum { MS_BANDS = 3 };
extern const int ms_band_ppm[MS_BANDS]; /* 20, 50 and 100 */

/* Of k - 1, under one weighting. Where k depends on direction, both of its extremes count. */
typedef struct ms_averages {
    double mean, rms;
    double within[MS_BANDS]; /* the share of the weight that is within each band */
} ms_averages;

/* Plain ratios, not ppm. They are on the ground if the samples have heights. */
typedef struct ms_distortion {
    ms_extreme least, greatest;
    double error; /* (greatest - least) / (greatest + least), which no factor k_0 changes */
    double worst; /* the greatest |k - 1|, which is the error if the scale is balanced */
    double angle; /* the greatest angular error, in radians; 0 on a conformal map */
    ms_averages area, people;
    double band,
        share[MS_SHARES]; /* what lies within that width; NaN where there is none to count */
    bool weighted;        /* some sample has people; else those averages are NaN */
} ms_distortion;

/*
 * From the logarithms of the least and greatest scale at each sample, with its term for the ground.
 * For a conformal map, pass one array twice.
 */
ms_distortion ms_distortion_of(const ms_samples *samples, const double *ln_least,
                               const double *ln_greatest, double band);

#endif
