#include "design/log_scale.h"

#include <math.h>

/* Calls for z may pass null. Each batch goes through the array kernel. */
static modster_status walk(const modster_params *params, const ms_samples *samples,
                           bool with_polynomial, double complex *z, double *ln_k) {
    modster_params base = ms_base_params(params->es, params->lon_0, params->lat_0);
    modster_map *map;
    modster_status status = modster_map_create(&base, &map);
    for (size_t start = 0; start < samples->count && status == MODSTER_OK; start += MS_BATCH) {
        const ms_sample *s = samples->at + start;
        double x[MS_BATCH], y[MS_BATCH];
        size_t count = ms_samples_batch(samples, start, x, y);
        modster_forward_array(map, count, x, y);
        for (size_t i = 0; i < count; i++) {
            double complex here = CMPLX(x[i], y[i]), slope = with_polynomial ? 0 : 1;
            for (int j = with_polynomial ? params->order : 0; j >= 1; j--)
                slope = ms_cmad(slope, here, j * CMPLX(params->A[j], params->B[j]));
            ln_k[start + i] = s[i].gauss + log((1 + ms_norm(here) / 4) * sqrt(ms_norm(slope)));
            if (z)
                z[start + i] = here;
        }
    }
    modster_map_destroy(map);
    return status;
}

modster_status ms_base_plane(const modster_params *params, const ms_samples *samples,
                             double complex *z, double *ln_k) {
    return walk(params, samples, false, z, ln_k);
}

modster_status ms_polynomial_scales(const modster_params *params, const ms_samples *samples,
                                    double *ln_k) {
    return walk(params, samples, true, NULL, ln_k);
}

void ms_extent_of(const double *value, size_t count, double *low, double *high) {
    *low = HUGE_VAL;
    *high = -HUGE_VAL;
    for (size_t i = 0; i < count; i++) {
        *low = value[i] < *low ? value[i] : *low;
        *high = isnan(value[i]) ? HUGE_VAL : value[i] > *high ? value[i] : *high;
    }
}

/* The weighted mean and variance of k / k_first, taken about 1 so that nothing cancels. */
static void moments(const ms_samples *samples, const double *ln_k, double *mean, double *variance) {
    double weight = 0, sum = 0, squares = 0;
    for (size_t i = 0; i < samples->count; i++) {
        if (samples->at[i].area == 0)
            continue;
        double excess = expm1(ln_k[i] - ln_k[0]);
        weight += samples->at[i].area;
        sum += samples->at[i].area * excess;
        squares += samples->at[i].area * excess * excess;
    }
    *mean = 1 + sum / weight;
    *variance = fmax(0, squares / weight - sum / weight * sum / weight);
}

double ms_cost(modster_criterion criterion, const ms_samples *samples, const double *ln_k) {
    double low, high, mean, variance;
    ms_extent_of(ln_k, samples->count, &low, &high);
    if (!isfinite(high - low) || criterion == MODSTER_MINIMAX)
        return isfinite(high - low) ? (high - low) / 2 : HUGE_VAL;
    moments(samples, ln_k, &mean, &variance);
    return sqrt(variance / (variance + mean * mean));
}

double ms_balancing_factor(modster_criterion criterion, const ms_samples *samples,
                           const double *ln_k) {
    double low, high, mean, variance;
    if (criterion == MODSTER_MINIMAX) {
        ms_extent_of(ln_k, samples->count, &low, &high);
        return 2 / (exp(low) + exp(high));
    }
    moments(samples, ln_k, &mean, &variance);
    return mean / (variance + mean * mean) / exp(ln_k[0]);
}

modster_scale_summary ms_scale_summary(const ms_samples *samples, const double *ln_k,
                                       double factor) {
    size_t least = 0, greatest = 0;
    for (size_t i = 1; i < samples->count; i++) {
        least = ln_k[i] < ln_k[least] ? i : least;
        greatest = ln_k[i] > ln_k[greatest] ? i : greatest;
    }
    double mean, variance, first = factor * exp(ln_k[0]);
    moments(samples, ln_k, &mean, &variance);
    const ms_sample *low = &samples->at[least], *high = &samples->at[greatest];
    return (modster_scale_summary){{factor * exp(ln_k[least]), low->lon, low->lat},
                                   {factor * exp(ln_k[greatest]), high->lon, high->lat},
                                   tanh((ln_k[greatest] - ln_k[least]) / 2),
                                   hypot(first * mean - 1, first * sqrt(variance))};
}
