#include "design/optimise.h"

#include "core/angle.h"
#include "core/error.h"
#include "design/few_samples.h"
#include "design/fit.h"
#include "design/polynomial_scale.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct optimiser {
    const ms_task *task;
    ms_samples few; /* what the fits see; it grows as others prove to matter */
    ms_fit_goal goal;
    double *ln_k;
    size_t room;           /* in ln_k */
    modster_status status; /* after a failure, nothing more is done */
} optimiser;

enum { MAX_ROUNDS = 12, RESTRAINTS = 5 };
static const double restraints[RESTRAINTS] = {0, 0.003, 0.03, 0.2, 1};
static const ms_score NO_MAP = {.cost = HUGE_VAL, .worst = HUGE_VAL};

/* Whether every sample is in the domain and comes back, to 0.3 mm on the Earth. */
static bool round_trips(const modster_params *params, const ms_samples *samples) {
    modster_map *map;
    bool good = modster_map_create(params, &map) == MODSTER_OK;
    for (size_t start = 0; start < samples->count && good; start += MS_BATCH) {
        const ms_sample *s = samples->at + start;
        double x[MS_BATCH], y[MS_BATCH];
        size_t count = ms_samples_batch(samples, start, x, y);
        good = !modster_forward_array(map, count, x, y) && !modster_inverse_array(map, count, x, y);
        for (size_t i = 0; i < count && good; i++)
            good = fabs(y[i] - s[i].lat) < 5e-11 &&
                   fabs(remainder(x[i] - s[i].lon, 2 * M_PI)) * cos(y[i]) < 5e-11;
    }
    modster_map_destroy(map);
    return good;
}

/*
 * The value as it will be in every host. In a CRS, PROJ keeps 14 or 15 digits, and moves a value
 * that is within 1e-9 of a whole number of tenths onto it.
 */
static double as_stored(double value) {
    if (fabs(10 * value - round(10 * value)) < 2e-8)
        return round(10 * value) / 10 + 0.0;
    char text[32];
    snprintf(text, sizeof text, "%.13e", value);
    return strtod(text, NULL);
}

/* The turn that puts north up in the region's middle. */
static double complex upright_turn(optimiser *o, modster_params params) {
    if (!o->task->request->upright || o->status != MODSTER_OK)
        return 1;
    modster_map *map;
    double scale, convergence = 0;
    params.no_cut = true;
    if (modster_map_create(&params, &map) == MODSTER_OK)
        modster_factors(map, o->task->middle_lon, o->task->middle_lat, &scale, &convergence);
    modster_map_destroy(map);
    return isfinite(convergence) ? cexp(CMPLX(0, -convergence)) : 1;
}

/* Leaves the samples' ln k in o->ln_k. */
static ms_score score_on(optimiser *o, const modster_params *params, const ms_samples *samples) {
    if (o->status == MODSTER_OK && samples->count > o->room) {
        free(o->ln_k);
        o->room = samples->count;
        o->ln_k = malloc(o->room * sizeof *o->ln_k);
        o->status = o->ln_k ? MODSTER_OK : MS_OUT_OF_MEMORY();
    }
    if (o->status == MODSTER_OK)
        o->status = ms_polynomial_scales(params, samples, o->ln_k);
    return o->status == MODSTER_OK ? ms_score_of(&o->task->criterion, samples, o->ln_k) : NO_MAP;
}

static ms_score fit(optimiser *o, double tolerance, const modster_params *start,
                    modster_params *params) {
    o->goal.tolerance = tolerance;
    if (o->status == MODSTER_OK)
        o->status = o->few.failed ? MS_OUT_OF_MEMORY() : ms_fit(&o->goal, &o->few, start, params);
    return score_on(o, params, &o->few);
}

/* Scales by the factor, turns, rounds, and then checks the map. */
static ms_candidate settle(optimiser *o, modster_params params, double factor) {
    const ms_samples *all = &o->task->sampling.samples;
    double complex turn = factor * upright_turn(o, params);
    for (int j = 1; j <= params.order; j++) {
        double complex c = turn * CMPLX(params.A[j], params.B[j]);
        params.A[j] = as_stored(creal(c));
        params.B[j] = as_stored(cimag(c));
    }
    ms_score score = round_trips(&params, all) ? score_on(o, &params, all) : NO_MAP;
    return (ms_candidate){params, score.cost, score.worst, o->goal.restraint};
}

/* Fits until no sample is much worse than those fitted, which takes 2 to 5 rounds. */
static ms_candidate finish(optimiser *o, modster_params params, bool warm) {
    const ms_samples *all = &o->task->sampling.samples;
    modster_params best = params;
    ms_score least = NO_MAP;
    for (int round = 0, folded = 0; round < MAX_ROUNDS; round++) {
        modster_params start = params;
        o->goal.share = (double)round / MAX_ROUNDS;
        ms_score expected = fit(o, 3e-4, warm || round > 0 ? &start : NULL, &params);
        if (!isfinite(expected.cost))
            break;
        folded = round_trips(&params, &o->few) ? 0 : folded + 1;
        if (folded == 2) /* further rounds seldom move a fold, and they are the slowest */
            break;
        ms_score found = score_on(o, &params, all);
        if (found.cost < least.cost) {
            best = params;
            least = found;
        }
        if (o->status != MODSTER_OK || o->few.count > all->count ||
            !ms_missed_extremes(&o->task->criterion, &expected, &found, 1e-3))
            break;
        ms_samples_take_worst(all, o->ln_k, expected.low, expected.high, &o->few);
    }
    return isfinite(least.cost) ? settle(o, best, least.factor)
                                : (ms_candidate){best, HUGE_VAL, HUGE_VAL, o->goal.restraint};
}

static modster_params centred_at(const optimiser *o, double complex place) {
    double lon, lat;
    ms_task_round_point(o->task, creal(place), cimag(place), &lon, &lat);
    return ms_base_params(o->task->sampling.chart.es, lon, lat);
}

typedef struct pattern {
    double cost_of_distance, finest;
    int max_fits, headings;
    double complex turn; /* from one heading to the next */
} pattern;

/* At order 1 the centre is all that there is to choose, so the search is free and fine. */
static pattern pattern_for(int order) {
    if (order == 1)
        return (pattern){0, 1e-3, 400, 16, cexp(CMPLX(0, M_PI / 8))};
    return (pattern){0.02, 0.1, order <= 12 ? 16 : 10, 4, I};
}

/*
 * A pattern search for a better centre. The centre stays near the middle, since a far one makes
 * the inverse hard; and each move must pay for its distance.
 */
static ms_candidate move_centre(optimiser *o, ms_candidate first) {
    const double farthest = 0.75;
    const pattern p = pattern_for(o->goal.order);
    modster_params best = first.params;
    double least = score_on(o, &best, &o->few).cost, step = 0.375;
    double complex place = 0, heading = 1;
    o->goal.stage = "seeking the best centre";
    for (int fits = 0, misses = 0;
         fits < p.max_fits && step > p.finest && o->status == MODSTER_OK;) {
        double complex next = place + step * heading;
        if (cabs(next) <= farthest) {
            o->goal.share = (double)fits++ / p.max_fits;
            modster_params tried = centred_at(o, next * o->task->sampling.samples.radius);
            double cost = fit(o, 2e-3, &best, &tried).cost * (1 + p.cost_of_distance * cabs(next));
            if (cost < least && round_trips(&tried, &o->few)) {
                best = tried;
                least = cost;
                place = next;
                misses = 0;
                continue;
            }
        }
        heading *= p.turn;
        if (++misses % p.headings == 0)
            step /= 2;
    }
    if (place == 0)
        return first;
    o->goal.stage = "fitting about the best centre";
    ms_candidate moved = finish(o, best, true);
    return moved.cost < first.cost ? moved : first;
}

/* Tries ever firmer restraint, until the map is one-to-one on the region. */
static ms_candidate first_that_works(optimiser *o, modster_params centre) {
    ms_candidate found = {.cost = HUGE_VAL};
    for (size_t i = 0; i < RESTRAINTS && isinf(found.cost); i++) {
        o->goal.stage = i ? "moving a fold out of the region" : "fitting";
        o->goal.restraint = restraints[i];
        found = finish(o, centre, false);
    }
    return found;
}

static ms_candidate about_best_centre(optimiser *o) {
    ms_candidate best = first_that_works(o, centred_at(o, 0));
    if (isfinite(best.cost))
        best = move_centre(o, best);
    if (best.restraint == 0)
        return best;
    /* The middle of the chart may be open sea, where nothing holds the polynomial in. */
    double x, y;
    ms_task_centroid(o->task, &x, &y);
    ms_candidate inland = first_that_works(o, centred_at(o, CMPLX(x, y)));
    return inland.cost < best.cost ? inland : best;
}

static ms_samples few_for(const ms_task *task, int order, size_t inside) {
    return ms_few_samples(task, 200 + 20 * (size_t)order, inside);
}

static optimiser begin(const ms_task *task, int order) {
    static const size_t inside[] = {
        [MS_BY_MINIMAX] = 300, [MS_BY_SQUARES] = 2000, [MS_BY_SHARE] = 4000};
    return (optimiser){.task = task,
                       .few = few_for(task, order, inside[task->criterion.kind]),
                       .goal = {.criterion = task->criterion,
                                .order = order,
                                .settings = task->request->settings}};
}

static modster_status end(optimiser *o) {
    ms_samples_free(&o->few);
    free(o->ln_k);
    return o->status;
}

modster_status ms_optimise(const ms_task *task, int order, ms_candidate *best) {
    const ms_request *r = task->request;
    optimiser o = begin(task, order);
    *best = r->has_centre
                ? first_that_works(&o, ms_base_params(task->sampling.chart.es, r->lon_0, r->lat_0))
                : about_best_centre(&o);
    return end(&o);
}

modster_status ms_refit(const ms_task *task, int order, const ms_candidate *start,
                        ms_candidate *found) {
    optimiser o = begin(task, order);
    o.goal.stage = "trying a lower order";
    o.goal.restraint = start->restraint;
    *found = finish(&o, start->params, true);
    return end(&o);
}

/* Explores on a few samples, and finishes on so many that the share is not flattered. */
static ms_candidate refine(const ms_task *task, int order, const modster_params *start,
                           double restraint, modster_status *status) {
    enum { MANY = 16000 };
    optimiser o = begin(task, order);
    o.goal.stage = "fitting within the cap";
    o.goal.restraint = restraint;
    o.goal.explore = true;
    modster_params params = *start;
    fit(&o, 0, start, &params);
    o.goal.explore = false;
    ms_samples_free(&o.few);
    o.few = few_for(task, order, MANY);
    ms_candidate found = finish(&o, params, true);
    ms_score before = score_on(&o, start, &task->sampling.samples);
    if (isfinite(found.cost) && found.cost > before.cost)
        found = settle(&o, *start, before.factor);
    *status = end(&o);
    return found;
}

modster_status ms_refine_within_cap(const ms_task *task, int order, ms_candidate *candidate) {
    modster_status status = MODSTER_OK;
    ms_candidate found = {.cost = HUGE_VAL, .worst = HUGE_VAL};
    for (size_t i = 0; i < RESTRAINTS && status == MODSTER_OK && isinf(found.cost); i++)
        if (restraints[i] >= candidate->restraint)
            found = refine(task, order, &candidate->params, restraints[i], &status);
    if (found.worst <= task->criterion.cap)
        *candidate = found;
    return status;
}
