/*
 * What a fit makes small. Throughout this folder, ln k at a sample includes its ground term: it is
 * the logarithm of the combined factor k R / (R + h), and of plain k if the region has no ground.
 */
#ifndef MS_CRITERION_H
#define MS_CRITERION_H

#include "sample/samples.h"

#include <modster/design.h>

typedef struct ms_criterion {
    bool minimax;                /* else least squares */
    double per_area, per_person; /* the weights of all the samples add up to 1 */
} ms_criterion;

/* `area_share` of the weight goes by area, and the rest by people, if the samples hold any. */
ms_criterion ms_criterion_for(modster_criterion kind, double area_share, const ms_samples *all);

static inline double ms_weight(const ms_criterion *criterion, const ms_sample *sample) {
    return criterion->per_area * sample->area + criterion->per_person * sample->people;
}

/* How a map would do if its scale were multiplied by the best factor. */
typedef struct ms_score {
    double low, high; /* of ln k, without the factor */
    double factor;
    double cost;  /* the greatest |k - 1| or its weighted RMS; HUGE_VAL if a scale is NaN */
    double worst; /* the greatest |k - 1|, whatever the criterion */
} ms_score;

ms_score ms_score_of(const ms_criterion *criterion, const ms_samples *samples, const double *ln_k);

#endif
