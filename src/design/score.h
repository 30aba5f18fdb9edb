/*
 * What a fit makes small. Throughout this folder, ln k at a sample includes its ground term: it is
 * the logarithm of the combined factor k R / (R + h), and of plain k if the region has no ground.
 */
#ifndef MS_DESIGN_SCORE_H
#define MS_DESIGN_SCORE_H

#include "measure/criterion.h"

/* How a map would do if its scale were multiplied by the best factor. */
typedef struct ms_score {
    double low, high; /* of ln k, without the factor */
    double factor;
    double cost;  /* the greatest |k - 1| or its weighted RMS; HUGE_VAL if a scale is NaN */
    double worst; /* the greatest |k - 1|, whatever the criterion */
} ms_score;

ms_score ms_score_of(const ms_criterion *criterion, const ms_samples *samples, const double *ln_k);

#endif
