/* Simulated annealing: random changes, of which fewer and fewer bad ones are kept. */
#ifndef MS_ZONES_SEARCH_ANNEAL_H
#define MS_ZONES_SEARCH_ANNEAL_H

#include "zones/search/estimate.h"

/*
 * What borders add to the cost. At x times the unit, they add slope x, and stiffness (x - 1)^2 too
 * if x is above 1. Any system within the limit is better than any past it.
 */
typedef struct ms_border_price {
    double unit, slope, stiffness;
    double limit; /* in metres; HUGE_VAL if there is none */
} ms_border_price;

typedef struct ms_schedule {
    int64_t changes;
    double heat; /* at the start: a loss that is often kept, as a share of one zone's cost */
    /* What the settings' monitor is told. */
    const modster_settings *settings;
    const char *stage;
    double from, to;
} ms_schedule;

typedef struct ms_standing {
    double excess; /* of the borders over their limit, or 0 */
    double cost;
    ms_estimate total;
} ms_standing;

static inline bool ms_is_better(const ms_standing *a, const ms_standing *b) {
    return a->excess != b->excess ? a->excess < b->excess : a->cost < b->cost - 1e-9;
}

/* Leaves the best partition that it met, which is no worse than the one given. */
modster_status ms_anneal(const ms_estimator *estimator, const ms_border_price *price,
                         const ms_schedule *schedule, ms_dice *dice, ms_partition *partition,
                         ms_standing *outcome);

#endif
