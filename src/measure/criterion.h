/* The one rule by which a design and all its rivals are judged. */
#ifndef MS_MEASURE_CRITERION_H
#define MS_MEASURE_CRITERION_H

#include "measure/distortion.h"

typedef enum ms_criterion_kind { MS_BY_MINIMAX, MS_BY_SQUARES, MS_BY_SHARE } ms_criterion_kind;

typedef struct ms_criterion {
    ms_criterion_kind kind;
    double area_share; /* of the weight; the rest goes by people. It is 1 if there are none */
    ms_band band;
    double cap; /* the greatest |k - 1| that is allowed; 0 if there is no such limit */
} ms_criterion;

static inline bool ms_is_plain_squares(const ms_criterion *criterion) {
    return criterion->kind == MS_BY_SQUARES && criterion->cap == 0;
}

/* The weights of all a region's samples add up to 1. */
static inline double ms_weight(const ms_criterion *criterion, const ms_sample *sample) {
    return criterion->area_share * sample->area + (1 - criterion->area_share) * sample->people;
}

/*
 * What the criterion makes small: the worst departure from true scale, the weighted RMS, or the
 * cost of the shares. Any map that passes the cap costs more than all that do not.
 */
double ms_cost_of(const ms_criterion *criterion, const ms_distortion *distortion);
double ms_cost_beyond_cap(const ms_criterion *criterion, double worst);

/* The share of the weight that is within the band. */
double ms_weighted_share(const ms_criterion *criterion, const double share[MS_SHARES]);

/*
 * Falls by 0.01 for each point of weighted share or, if the band has targets, of the least margin.
 * A map that meets the targets costs less than any that does not. Ties go to the lesser worst.
 */
double ms_cost_of_shares(const ms_criterion *criterion, const double share[MS_SHARES],
                         double worst);

/* Beside the least margin, the weighted share counts for this much. */
#define MS_SHARE_BESIDE_MARGIN 0.05

#endif
