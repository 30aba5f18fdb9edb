/* The one rule by which a design and all its rivals are judged. */
#ifndef MS_MEASURE_CRITERION_H
#define MS_MEASURE_CRITERION_H

#include "measure/distortion.h"

typedef enum ms_criterion_kind { MS_BY_MINIMAX, MS_BY_SQUARES } ms_criterion_kind;

typedef struct ms_criterion {
    ms_criterion_kind kind;
    double area_share; /* of the weight; the rest goes by people. It is 1 if there are none */
} ms_criterion;

/* The weights of all a region's samples add up to 1. */
static inline double ms_weight(const ms_criterion *criterion, const ms_sample *sample) {
    return criterion->area_share * sample->area + (1 - criterion->area_share) * sample->people;
}

/* What the criterion makes small: the worst departure from true scale, or the weighted RMS. */
double ms_cost_of(const ms_criterion *criterion, const ms_distortion *distortion);

#endif
