#include "design/score.h"

#include <math.h>

/*
 * The mean square of f k - 1 is least for f = mean(k) / mean(k^2). The moments are taken about the
 * first sample's scale, so that nothing cancels.
 */
static void score_squares(const ms_criterion *criterion, const ms_samples *samples,
                          const double *ln_k, ms_score *score) {
    double total = 0, sum = 0, squares = 0;
    for (size_t i = 0; i < samples->count; i++) {
        double weight = ms_weight(criterion, &samples->at[i]);
        double excess = weight > 0 ? expm1(ln_k[i] - ln_k[0]) : 0;
        total += weight;
        sum += weight * excess;
        squares += weight * excess * excess;
    }
    double mean = 1 + sum / total, variance = fmax(0, squares / total - sum / total * sum / total);
    score->factor = mean / (variance + mean * mean) / exp(ln_k[0]);
    score->cost = sqrt(variance / (variance + mean * mean));
    score->worst = fmax(score->factor * exp(score->high) - 1, 1 - score->factor * exp(score->low));
}

ms_score ms_score_of(const ms_criterion *criterion, const ms_samples *samples, const double *ln_k) {
    ms_score score = {HUGE_VAL, -HUGE_VAL, 1, HUGE_VAL, HUGE_VAL};
    for (size_t i = 0; i < samples->count; i++) {
        score.low = ln_k[i] < score.low ? ln_k[i] : score.low;
        score.high = isnan(ln_k[i]) ? HUGE_VAL : ln_k[i] > score.high ? ln_k[i] : score.high;
    }
    if (!isfinite(score.high - score.low))
        return score;
    if (criterion->kind == MS_BY_MINIMAX) {
        score.factor = 2 / (exp(score.low) + exp(score.high));
        score.cost = score.worst = tanh((score.high - score.low) / 2);
    } else {
        score_squares(criterion, samples, ln_k, &score);
    }
    return score;
}
