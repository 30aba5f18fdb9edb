/*
 * A share is a sum of steps, which has no slope to follow. So the band's edges are blurred, and
 * then sharpened by stages, each of which starts from the last one's answer. The cap is a penalty
 * that stiffens with them. All is in units of the band's width, or for least squares of the cap.
 */
#include "design/capped_step.h"

#include "core/error.h"
#include "support/minimise.h"
#include "support/vector.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(MS_MAX_UNKNOWNS <= MS_MAX_VARIABLES, "the minimiser must hold all the unknowns");

typedef struct objective {
    const ms_linear_model *model;
    const ms_sample *samples;
    const ms_criterion *criterion;
    double unit, cap, total[MS_SHARES];
    double blur;
    struct {
        double gain, penalty; /* their slopes in the sample's ln k */
    } * slopes;
} objective;

/* How far a value is inside the band, from 0 to 1. Its tails are long, so that far samples pull. */
static double blurred_band(double value, double blur, double *slope) {
    double u = 1 - value, v = 1 + value;
    double p = 1 / sqrt(blur * blur + u * u), q = 1 / sqrt(blur * blur + v * v);
    *slope = blur * blur * (q * q * q - p * p * p) / 2;
    return (u * p + v * q) / 2;
}

/* What ms_cost_of_shares() seeks, with the least margin softened. Sets its slope in each share. */
static double merit_of(const objective *o, const double *share, double *slope) {
    const ms_criterion *c = o->criterion;
    bool targets = c->kind == MS_BY_SHARE && c->band.has_targets;
    double scale = targets ? MS_SHARE_BESIDE_MARGIN : 1,
           merit = scale * ms_weighted_share(c, share);
    slope[MS_AREA] = scale * c->area_share;
    slope[MS_PLACES] = 0;
    slope[MS_PEOPLE] = scale * (1 - c->area_share);
    double least = ms_least_margin(&c->band, share), softness = 0.002 + 0.02 * o->blur;
    double pull[MS_SHARES] = {0}, sum = 0;
    for (int k = 0; targets && k < MS_SHARES; k++)
        if (c->band.target[k] > 0 && o->total[k] > 0)
            sum += pull[k] = exp((least - share[k] + c->band.target[k]) / softness);
    for (int k = 0; sum > 0 && k < MS_SHARES; k++)
        slope[k] += pull[k] / sum;
    return sum > 0 ? merit + least - softness * log(sum) : merit;
}

static double cost_at(const double *x, double *gradient, void *data) {
    objective *o = data;
    size_t m = (size_t)o->model->unknowns;
    double share[MS_SHARES] = {0}, slope[MS_SHARES], penalty = 0;
    double stiffness = 10 / (o->blur * o->blur * o->cap * o->cap);
    for (size_t i = 0; i < o->model->rows; i++) {
        double value = o->model->r[i] / o->unit + ms_dot_product(m, o->model->J + i * m, x);
        double gain = -value * value, excess = fabs(value) > o->cap ? fabs(value) - o->cap : 0;
        o->slopes[i].gain = -2 * value;
        if (o->criterion->kind == MS_BY_SHARE)
            gain = blurred_band(value, o->blur, &o->slopes[i].gain);
        for (int k = 0; k < MS_SHARES; k++)
            share[k] += gain * ms_part_of(&o->samples[i], k);
        penalty += stiffness * excess * excess;
        o->slopes[i].penalty = copysign(2 * stiffness * excess, value);
    }
    for (int k = 0; k < MS_SHARES; k++)
        share[k] = o->total[k] > 0 ? share[k] / o->total[k] : NAN;
    double merit = merit_of(o, share, slope);
    for (int k = 0; k < MS_SHARES; k++)
        slope[k] = o->total[k] > 0 ? slope[k] / o->total[k] : 0;

    memset(gradient, 0, m * sizeof *gradient);
    for (size_t i = 0; i < o->model->rows; i++) {
        double weight = 0;
        for (int k = 0; k < MS_SHARES; k++)
            weight += slope[k] * ms_part_of(&o->samples[i], k);
        ms_add_multiple(m, gradient, o->slopes[i].penalty - weight * o->slopes[i].gain,
                        o->model->J + i * m);
    }
    return penalty - merit;
}

/* Halves the blur until it is `sharpest`, and returns the cost there. */
static double sharpen(objective *o, double blur, double sharpest, int steps, double *x) {
    for (;;) {
        o->blur = fmax(blur, sharpest);
        double cost = ms_minimise_smooth(cost_at, o, (size_t)o->model->unknowns, o->blur, steps, x);
        if (blur <= sharpest)
            return cost;
        blur /= 2;
    }
}

/* From -1 to 1, by a linear congruence that is the same on every machine. */
static double next_lot(uint32_t *state) {
    *state = *state * 1664525U + 1013904223U;
    return *state / 0x1p31 - 1;
}

/*
 * The share has many summits: a map may serve the valley or the plateau. The first start is x = 0
 * with a wide blur, and the others are scattered about the best so far, as far as the residuals
 * are.
 */
static void explore_from(objective *o, double *best) {
    enum { STARTS = 16, STEPS = 25 };
    const double sharpest = 0.15;
    size_t m = (size_t)o->model->unknowns;
    double squares = 0;
    for (size_t i = 0; i < o->model->rows; i++)
        squares += ms_weight(o->criterion, &o->samples[i]) * pow(o->model->r[i] / o->unit, 2);
    double spread = fmax(1, sqrt(squares)), least = sharpen(o, spread, sharpest, STEPS, best);
    uint32_t lots = 1;
    for (int start = 1; start < STARTS; start++) {
        double x[MS_MAX_UNKNOWNS];
        for (size_t j = 0; j < m; j++) { /* the first few unknowns shift and tilt the scale */
            size_t degree = (j + 1) / 2;
            x[j] = best[j] + spread * next_lot(&lots) / (1 + (double)degree / 2);
        }
        double cost = sharpen(o, start % 2 ? 0.6 : 1.2, sharpest, STEPS, x);
        if (cost < least) {
            least = cost;
            memcpy(best, x, m * sizeof *x);
        }
    }
}

modster_status ms_capped_step(const ms_linear_model *model, const ms_sample *samples,
                              const ms_criterion *criterion, bool explore, double *d) {
    enum { STEPS = 80 };
    bool by_share = criterion->kind == MS_BY_SHARE;
    objective o = {model, samples, criterion,
                   .unit = by_share ? criterion->band.width : criterion->cap,
                   .slopes = malloc(model->rows * sizeof *o.slopes)};
    if (!o.slopes)
        return MS_OUT_OF_MEMORY();
    o.cap = 0.99 * criterion->cap / o.unit; /* a penalty gives way a little */
    for (size_t i = 0; i < model->rows; i++)
        for (int k = 0; k < MS_SHARES; k++)
            o.total[k] += ms_part_of(&samples[i], k);
    memset(d, 0, (size_t)model->unknowns * sizeof *d);
    if (explore && by_share)
        explore_from(&o, d);
    else
        sharpen(&o, explore ? 1 : 0.12, 0.03, STEPS, d);
    for (int j = 0; j < model->unknowns; j++)
        d[j] *= o.unit;
    free(o.slopes);
    return MODSTER_OK;
}
