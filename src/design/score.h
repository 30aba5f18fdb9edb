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
    double cost;  /* as ms_cost_of(); HUGE_VAL if a scale is NaN */
    double worst; /* the greatest |k - 1|, whatever the criterion */
} ms_score;

/*
 * A fit counts on only so much of its cap and its band. The rest is for the points between the
 * samples, and for those who check the map with other heights.
 */
#define MS_SURE_SHARE 0.995

ms_score ms_score_of(const ms_criterion *criterion, const ms_samples *samples, const double *ln_k);

/* With a given factor, in place of the best. */
ms_score ms_score_at(const ms_criterion *criterion, const ms_samples *samples, const double *ln_k,
                     double factor);

/* Whether a fit to a few samples missed extremes that matter, by more than a share of the worst. */
bool ms_missed_extremes(const ms_criterion *criterion, const ms_score *on_few,
                        const ms_score *on_all, double tolerance);

#endif
