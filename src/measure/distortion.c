#include "measure/distortion.h"

#include "measure/tissot.h"

#include <math.h>

const int ms_band_ppm[MS_BANDS] = {20, 50, 100};

typedef struct sums {
    double weight;
    ms_averages of;
} sums;

/* The mean square is Airy's: that of the departures along the two axes of Tissot's ellipse. */
static void add(sums *s, double weight, double low, double high) {
    s->weight += weight;
    s->of.mean += weight * (low + high) / 2;
    s->of.rms += weight * (low * low + high * high) / 2;
    for (int band = 0; band < MS_BANDS; band++)
        s->of.within[band] += 1e6 * fmax(-low, high) <= ms_band_ppm[band] ? weight : 0;
}

static ms_averages averages(const sums *s) {
    double weight = s->weight > 0 ? s->weight : NAN;
    ms_averages result = {.mean = s->of.mean / weight, .rms = sqrt(s->of.rms / weight)};
    for (int band = 0; band < MS_BANDS; band++)
        result.within[band] = s->of.within[band] / weight;
    return result;
}

ms_distortion ms_distortion_of(const ms_samples *samples, const double *ln_least,
                               const double *ln_greatest, double band) {
    sums area = {0}, people = {0};
    const ms_sample *lowest = samples->at, *highest = samples->at;
    double least = HUGE_VAL, greatest = -HUGE_VAL, ln_ratio = 0;
    double inside[MS_SHARES] = {0}, total[MS_SHARES] = {0};
    for (size_t i = 0; i < samples->count; i++) {
        const ms_sample *s = &samples->at[i];
        double low = expm1(ln_least[i]);
        double high = ln_greatest[i] == ln_least[i] ? low : expm1(ln_greatest[i]);
        if (low < least) {
            least = low;
            lowest = s;
        }
        if (high > greatest) {
            greatest = high;
            highest = s;
        }
        ln_ratio = fmax(ln_ratio, ln_greatest[i] - ln_least[i]);
        if (s->area > 0)
            add(&area, s->area, low, high);
        if (s->people > 0)
            add(&people, s->people, low, high);
        for (int k = 0; k < MS_SHARES; k++) {
            total[k] += ms_part_of(s, k);
            inside[k] += -low <= band && high <= band ? ms_part_of(s, k) : 0;
        }
    }
    for (int k = 0; k < MS_SHARES; k++)
        inside[k] = total[k] > 0 ? inside[k] / total[k] : NAN;
    return (ms_distortion){.least = {1 + least, lowest->lon, lowest->lat},
                           .greatest = {1 + greatest, highest->lon, highest->lat},
                           .error = (greatest - least) / (2 + greatest + least),
                           .worst = fmax(-least, greatest),
                           .angle = ms_angular_error(1, exp(ln_ratio)),
                           .area = averages(&area),
                           .people = averages(&people),
                           .band = band,
                           .share = {inside[MS_AREA], inside[MS_PLACES], inside[MS_PEOPLE]},
                           .weighted = people.weight > 0};
}
