#include "design/optimise.h"

#include "core/angle.h"
#include "core/error.h"
#include "design/fit.h"
#include "design/log_scale.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct optimiser {
    const ms_chart *chart;
    const modster_design_options *options;
    const ms_samples *all;
    ms_samples few; /* what the fits see; it grows as others prove to matter */
    ms_fit_goal goal;
    double *ln_k;
    modster_status status; /* after a failure, nothing more is done */
} optimiser;

typedef struct candidate {
    modster_params params;
    double badness; /* HUGE_VAL if the map does not work */
    bool restrained;
} candidate;

enum { MAX_ROUNDS = 12 };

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

/* Leaves the samples' ln k in o->ln_k. */
static double badness_on(optimiser *o, const modster_params *params, const ms_samples *samples) {
    if (o->status == MODSTER_OK)
        o->status = ms_polynomial_scales(params, samples, o->ln_k);
    return o->status == MODSTER_OK ? ms_cost(o->goal.criterion, samples, o->ln_k) : HUGE_VAL;
}

static double fit(optimiser *o, double tolerance, const modster_params *start,
                  modster_params *params) {
    o->goal.tolerance = tolerance;
    if (o->status == MODSTER_OK)
        o->status = o->few.failed ? MS_OUT_OF_MEMORY() : ms_fit(&o->goal, &o->few, start, params);
    return badness_on(o, params, &o->few);
}

/* Fits until no sample is much worse than those fitted (2 to 5 rounds); balances; checks. */
static candidate finish(optimiser *o, modster_params params, bool warm) {
    candidate best = {params, HUGE_VAL, o->goal.restraint > 0};
    double factor = 1;
    for (int round = 0; round < MAX_ROUNDS; round++) {
        modster_params start = params;
        double expected = fit(o, 3e-4, warm || round > 0 ? &start : NULL, &params), low, high;
        if (!isfinite(expected))
            break;
        ms_extent_of(o->ln_k, o->few.count, &low, &high);
        double found = badness_on(o, &params, o->all);
        if (found < best.badness) {
            best.params = params;
            best.badness = found;
            factor = ms_balancing_factor(o->goal.criterion, o->all, o->ln_k);
        }
        if (o->goal.criterion != MODSTER_MINIMAX || found <= 1.001 * expected + 1e-9 ||
            o->few.count > o->all->count)
            break;
        ms_samples_take_worst(o->all, o->ln_k, low, high, &o->few);
    }
    for (int j = 1; j <= best.params.order; j++) {
        best.params.A[j] = as_stored(factor * best.params.A[j]);
        best.params.B[j] = as_stored(factor * best.params.B[j]);
    }
    best.badness = isfinite(best.badness) && round_trips(&best.params, o->all)
                       ? badness_on(o, &best.params, o->all)
                       : HUGE_VAL;
    return best;
}

/* A centre at a place on the chart, in round figures; near a pole, the pole. */
static modster_params centred_at(const optimiser *o, double complex place) {
    double lon, lat, size = o->all->radius / MS_DEGREE;
    modster_inverse(o->chart->map, creal(place), cimag(place), &lon, &lat);
    lon /= MS_DEGREE;
    lat /= MS_DEGREE;
    if (90 - fabs(lat) < size / 100)
        return ms_base_params(o->chart->es, 0, copysign(M_PI_2, lat));
    double steps = pow(10, fmax(1, ceil(-log10(size / 300))));
    return ms_base_params(o->chart->es, round(lon * steps) / steps * MS_DEGREE,
                          round(lat * steps) / steps * MS_DEGREE);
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
 * the inverse hard and tilts the map; and each move must pay for its distance.
 */
static candidate move_centre(optimiser *o, candidate first) {
    const double farthest = 0.75;
    const pattern p = pattern_for(o->goal.order);
    candidate best = {.params = first.params, .badness = badness_on(o, &first.params, &o->few)};
    double complex place = 0, heading = 1;
    double step = 0.375;
    for (int fits = 0, misses = 0;
         fits < p.max_fits && step > p.finest && o->status == MODSTER_OK;) {
        double complex next = place + step * heading;
        if (cabs(next) <= farthest) {
            ms_report_progress(o->options, "seeking the best centre");
            candidate tried = {.params = centred_at(o, next * o->all->radius)};
            tried.badness = fit(o, 2e-3, &best.params, &tried.params);
            tried.badness *= 1 + p.cost_of_distance * cabs(next);
            fits++;
            if (tried.badness < best.badness && round_trips(&tried.params, &o->few)) {
                best = tried;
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
    best = finish(o, best.params, true);
    return best.badness < first.badness ? best : first;
}

/* Tries ever firmer restraint, until the map is one-to-one on the region. */
static candidate first_that_works(optimiser *o, modster_params centre) {
    static const double restraints[] = {0, 0.003, 0.03, 0.2, 1};
    candidate found = {.params = centre, .badness = HUGE_VAL};
    for (size_t i = 0; i < sizeof restraints / sizeof *restraints && isinf(found.badness); i++) {
        ms_report_progress(o->options, i ? "moving a fold out of the region" : "fitting");
        o->goal.restraint = restraints[i];
        found = finish(o, centre, false);
    }
    return found;
}

/* The centre of area on the chart, which for a country with far islands is its mainland. */
static double complex centroid(const ms_samples *samples) {
    double complex sum = 0;
    double area = 0;
    for (const ms_sample *s = samples->at; s < samples->at + samples->count; s++) {
        sum += s->area * CMPLX(s->x, s->y);
        area += s->area;
    }
    return sum / area * samples->radius;
}

static candidate best_of_order(optimiser *o) {
    const modster_design_options *options = o->options;
    if (options->has_centre)
        return first_that_works(o, ms_base_params(o->chart->es, options->lon_0, options->lat_0));
    candidate best = first_that_works(o, centred_at(o, 0));
    if (isfinite(best.badness))
        best = move_centre(o, best);
    if (!best.restrained)
        return best;
    /* The middle may be open sea, where nothing holds the polynomial in. */
    candidate inland = first_that_works(o, centred_at(o, centroid(o->all)));
    return inland.badness < best.badness ? inland : best;
}

/* Restraint has a price, which a lower order that needs none may beat. */
static candidate best_of_all(optimiser *o) {
    candidate best = best_of_order(o), last = best;
    while (last.restrained && o->goal.order > 1 && o->status == MODSTER_OK) {
        o->goal.order = o->goal.order * 2 / 3;
        last = best_of_order(o);
        best = last.badness < best.badness ? last : best;
    }
    return best;
}

modster_status ms_optimise(const ms_chart *chart, const ms_samples *all,
                           const modster_design_options *options, modster_design_result *result) {
    optimiser o = {.chart = chart,
                   .options = options,
                   .all = all,
                   .goal = {options->criterion, options->order, 0, 0},
                   /* The few may outgrow them all by a round's takings. */
                   .ln_k = malloc((2 * all->count + 1) * sizeof *o.ln_k)};
    if (!o.ln_k)
        return MS_OUT_OF_MEMORY();
    bool by_area = options->criterion == MODSTER_LEAST_SQUARES;
    ms_samples_spread(all, false, 200 + 20 * (size_t)options->order, &o.few);
    ms_samples_spread(all, true, by_area ? 2500 : 300, &o.few);

    candidate best = best_of_all(&o);
    result->params = best.params;
    result->restrained = best.restrained;
    ms_samples_free(&o.few);
    free(o.ln_k);
    if (o.status == MODSTER_OK && !isfinite(best.badness))
        return MS_FAIL(MODSTER_NO_SOLUTION, "no map about this centre shows the whole region");
    return o.status;
}
