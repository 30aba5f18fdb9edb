#include "design/score.h"

#include <math.h>

typedef struct scoring {
    const ms_criterion *criterion;
    const ms_samples *samples;
    const double *ln_k;
    double least, most; /* of the factor */
} scoring;

static double worst_with(const ms_score *score, double factor) {
    return fmax(factor * exp(score->high) - 1, 1 - factor * exp(score->low));
}

/*
 * The mean square of f k - 1 is least for f = mean(k) / mean(k^2). The moments are taken about the
 * first sample's scale, so that nothing cancels.
 */
static void score_squares(const scoring *s, ms_score *score) {
    double total = 0, sum = 0, squares = 0, first = exp(s->ln_k[0]);
    for (size_t i = 0; i < s->samples->count; i++) {
        double weight = ms_weight(s->criterion, &s->samples->at[i]);
        double excess = weight > 0 ? expm1(s->ln_k[i] - s->ln_k[0]) : 0;
        total += weight;
        sum += weight * excess;
        squares += weight * excess * excess;
    }
    double mean = 1 + sum / total, variance = fmax(0, squares / total - sum / total * sum / total);
    score->factor = fmax(s->least, fmin(s->most, mean / (variance + mean * mean) / first));
    score->cost = hypot(score->factor * first * sqrt(variance), score->factor * first * mean - 1);
}

/*
 * Each sample is within the band over an interval of ln f. Marking the ends of all the intervals on
 * a row of steps gives the shares at every step at once.
 */
static void score_shares(const scoring *s, ms_score *score) {
    enum { STEPS = 512 };
    double width = MS_SURE_SHARE * s->criterion->band.width, below = log1p(-width),
           above = log1p(width);
    double start = fmin(log(s->most), fmax(log(s->least), below - score->high));
    double span = fmax(0, fmin(log(s->most), above - score->low) - start),
           step = span > 0 ? span / STEPS : 1;
    int steps = span > 0 ? STEPS : 0;
    double change[STEPS + 2][MS_SHARES] = {{0}}, total[MS_SHARES] = {0}, inside[MS_SHARES] = {0};
    for (size_t i = 0; i < s->samples->count; i++) {
        double from = (below - s->ln_k[i] - start) / step, to = (above - s->ln_k[i] - start) / step;
        int first = from <= 0 ? 0 : from > steps ? steps + 1 : (int)from + 1;
        int past = to < 0 ? 0 : to >= steps ? steps + 1 : (int)to + 1;
        for (int k = 0; k < MS_SHARES; k++) {
            double part = ms_part_of(&s->samples->at[i], k);
            total[k] += part;
            change[first][k] += part;
            change[past][k] -= part;
        }
    }
    for (int j = 0; j <= steps; j++) {
        double share[MS_SHARES], factor = exp(start + j * step);
        for (int k = 0; k < MS_SHARES; k++) {
            inside[k] += change[j][k];
            share[k] = total[k] > 0 ? inside[k] / total[k] : NAN;
        }
        double cost = ms_cost_of_shares(s->criterion, share, worst_with(score, factor));
        if (cost < score->cost) {
            score->cost = cost;
            score->factor = factor;
        }
    }
}

/* A factor of 0 is free to be chosen. */
ms_score ms_score_at(const ms_criterion *criterion, const ms_samples *samples, const double *ln_k,
                     double factor) {
    ms_score score = {HUGE_VAL, -HUGE_VAL, .factor = 1, .cost = HUGE_VAL, .worst = HUGE_VAL};
    for (size_t i = 0; i < samples->count; i++) {
        score.low = ln_k[i] < score.low ? ln_k[i] : score.low;
        score.high = isnan(ln_k[i]) ? HUGE_VAL : ln_k[i] > score.high ? ln_k[i] : score.high;
    }
    if (!isfinite(score.high - score.low))
        return score;
    score.factor = factor > 0 ? factor : 2 / (exp(score.low) + exp(score.high));
    double cap = criterion->cap > 0 ? MS_SURE_SHARE * criterion->cap : HUGE_VAL;
    scoring s = {criterion, samples, ln_k, factor, factor};
    if (factor == 0) {
        s.least = fmax(0, (1 - cap) / exp(score.low));
        s.most = (1 + cap) / exp(score.high);
    }
    double worst = worst_with(&score, score.factor);
    if (worst > cap)
        score.cost = ms_cost_beyond_cap(criterion, worst);
    else if (criterion->kind == MS_BY_MINIMAX)
        score.cost = worst;
    else
        (criterion->kind == MS_BY_SHARE ? score_shares : score_squares)(&s, &score);
    score.worst = worst_with(&score, score.factor);
    return score;
}

ms_score ms_score_of(const ms_criterion *criterion, const ms_samples *samples, const double *ln_k) {
    return ms_score_at(criterion, samples, ln_k, 0);
}

bool ms_missed_extremes(const ms_criterion *criterion, const ms_score *on_few,
                        const ms_score *on_all, double tolerance) {
    if (criterion->kind == MS_BY_MINIMAX)
        return on_all->cost > (1 + tolerance) * on_few->cost + 1e-9;
    double allowed = fmax(MS_SURE_SHARE * criterion->cap, on_few->worst);
    return criterion->cap > 0 && worst_with(on_all, on_few->factor) > (1 + tolerance) * allowed;
}
