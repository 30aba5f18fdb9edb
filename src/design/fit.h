/* Fitting the coefficients about a given centre. */
#ifndef MS_FIT_H
#define MS_FIT_H

#include "design/score.h"

typedef struct ms_fit_goal {
    ms_criterion criterion;
    int order;
    /*
     * The weight of the error on the straight paths from the centre to the samples, against that at
     * the samples. Above 0, it keeps folds out of the gaps between a region's parts.
     */
    double restraint;
    double tolerance; /* stop at a step that promises less than this share of the error */
    bool explore;     /* under a cap: seek far from the start */
    /* What each step tells the settings' monitor. */
    const modster_settings *settings;
    const char *stage;
    double share;
} ms_fit_goal;

/* Sets the polynomial of params, whose figure and centre stay. `start` may be null, unless there is
 * a cap. */
modster_status ms_fit(const ms_fit_goal *goal, const ms_samples *samples,
                      const modster_params *start, modster_params *params);

#endif
