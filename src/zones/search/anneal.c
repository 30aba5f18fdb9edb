#include "zones/search/anneal.h"

#include "core/error.h"
#include "settings/settings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { STAGES = 200 };
static const double LAST_HEAT = 0.002;

typedef struct zone_sums {
    int zone;
    ms_estimate estimate;
    double moments[MS_MOST_MOMENTS];
} zone_sums;

typedef struct annealer {
    const ms_estimator *estimator;
    const ms_border_price *price;
    ms_partition *partition;
    zone_sums *kept;  /* of each zone */
    zone_sums *trial; /* of those that the latest change touched */
    int trial_count;
    double toll; /* a further slope, which is steered to hold the borders near their limit */
    ms_standing best;
    int *best_zone;
} annealer;

static void add_node(const ms_estimator *e, int node, double sign, zone_sums *sums) {
    const double *moments = e->moments + (size_t)node * (size_t)e->model.moments;
    for (int i = 0; i < e->model.moments; i++)
        sums->moments[i] += sign * moments[i];
}

/* From nothing, so that rounding does not pile up. */
static ms_estimate add_up(annealer *a) {
    const ms_partition *p = a->partition;
    ms_estimate total = {0, 0};
    for (int zone = 0; zone < p->count; zone++) {
        zone_sums *sums = &a->kept[zone];
        *sums = (zone_sums){.zone = zone};
        for (int node = p->first[zone]; node >= 0; node = p->next[node])
            add_node(a->estimator, node, 1, sums);
        sums->estimate = ms_estimate_zone(a->estimator, p, zone, sums->moments);
        total.squares += sums->estimate.squares;
        total.loss += sums->estimate.loss;
    }
    return total;
}

static zone_sums *trial_of(annealer *a, int zone) {
    for (int i = 0; i < a->trial_count; i++)
        if (a->trial[i].zone == zone)
            return &a->trial[i];
    a->trial[a->trial_count] = a->kept[zone];
    return &a->trial[a->trial_count++];
}

static ms_estimate after_change(annealer *a, ms_estimate total) {
    const ms_partition *p = a->partition;
    a->trial_count = 0;
    for (const ms_move *move = p->moves; move < p->moves + p->move_count; move++) {
        add_node(a->estimator, move->node, -1, trial_of(a, move->from));
        add_node(a->estimator, move->node, 1, trial_of(a, move->to));
    }
    for (zone_sums *sums = a->trial; sums < a->trial + a->trial_count; sums++) {
        ms_estimate before = sums->estimate;
        sums->estimate = ms_estimate_zone(a->estimator, p, sums->zone, sums->moments);
        total.squares = fmax(0, total.squares + sums->estimate.squares - before.squares);
        total.loss = fmax(0, total.loss + sums->estimate.loss - before.loss);
    }
    return total;
}

static ms_standing outcome_of(const annealer *a, ms_estimate total) {
    const ms_border_price *price = a->price;
    double border = a->partition->border, x = border / price->unit, over = x > 1 ? x - 1 : 0;
    return (ms_standing){border > price->limit ? round(border - price->limit) + 1 : 0,
                         ms_estimate_cost(a->estimator, total) + price->slope * x +
                             price->stiffness * over * over,
                         total};
}

static void remember(annealer *a, const ms_standing *now) {
    if (!ms_is_better(now, &a->best))
        return;
    a->best = *now;
    memcpy(a->best_zone, a->partition->zone,
           (size_t)a->partition->graph->count * sizeof *a->best_zone);
}

static void run_stage(annealer *a, int64_t changes, double temperature, ms_dice *dice) {
    ms_partition *p = a->partition;
    ms_standing now = outcome_of(a, add_up(a));
    remember(a, &now);
    for (int64_t i = 0; i < changes; i++) {
        if (i % 50 == 0 && isfinite(a->price->limit))
            a->toll = now.excess > 0 ? fmin(100, a->toll * 1.002 + 0.002) : a->toll * 0.996;
        double border = p->border;
        ms_partition_change(p, dice);
        if (p->move_count == 0)
            continue;
        ms_standing then = outcome_of(a, after_change(a, now.total));
        remember(a, &then);
        double loss = then.cost - now.cost + a->toll * (p->border - border) / a->price->unit;
        if (loss > -temperature * log(ms_roll(dice))) {
            ms_partition_undo(p);
            continue;
        }
        now = then;
        for (int k = 0; k < a->trial_count; k++)
            a->kept[a->trial[k].zone] = a->trial[k];
    }
}

modster_status ms_anneal(const ms_estimator *estimator, const ms_border_price *price,
                         const ms_schedule *s, ms_dice *dice, ms_partition *partition,
                         ms_standing *outcome) {
    size_t zones = (size_t)partition->count;
    annealer a = {estimator,
                  price,
                  partition,
                  calloc(zones, sizeof *a.kept),
                  calloc(zones, sizeof *a.trial),
                  .best = {.excess = HUGE_VAL},
                  .best_zone = calloc((size_t)partition->graph->count, sizeof *a.best_zone)};
    modster_status status = a.kept && a.trial && a.best_zone ? MODSTER_OK : MS_OUT_OF_MEMORY();
    bool has_choice = partition->count > 1 && partition->count < partition->graph->count;
    for (int stage = 0; stage < (has_choice ? STAGES : 1) && status == MODSTER_OK; stage++) {
        double done = (double)stage / STAGES, heat = s->heat * pow(LAST_HEAT / s->heat, done);
        run_stage(&a, has_choice ? s->changes / STAGES : 0, heat / partition->count, dice);
        status = ms_progress(s->settings, s->stage, s->from + done * (s->to - s->from));
    }
    if (status == MODSTER_OK)
        ms_partition_set(partition, a.best_zone);
    *outcome = a.best;
    free(a.kept);
    free(a.trial);
    free(a.best_zone);
    return status;
}
