#include "measure/distortion.h"

#include "core/angle.h"
#include "core/error.h"
#include "crs/crs.h"
#include "measure/gauge.h"
#include "measure/tissot.h"
#include "settings/settings.h"

#include <stdlib.h>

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
                               const double *ln_greatest) {
    sums area = {0}, people = {0};
    const ms_sample *lowest = samples->at, *highest = samples->at;
    double least = HUGE_VAL, greatest = -HUGE_VAL, ln_ratio = 0;
    for (size_t i = 0; i < samples->count; i++) {
        const ms_sample *s = &samples->at[i];
        double low = expm1(ln_least[i] + s->ground);
        double high = ln_greatest[i] == ln_least[i] ? low : expm1(ln_greatest[i] + s->ground);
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
    }
    return (ms_distortion){.least = {1 + least, lowest->lon, lowest->lat},
                           .greatest = {1 + greatest, highest->lon, highest->lat},
                           .error = (greatest - least) / (2 + greatest + least),
                           .departure = fmax(-least, greatest),
                           .angle = ms_angular_error(1, exp(ln_ratio)),
                           .area = averages(&area),
                           .people = averages(&people),
                           .weighted = people.weight > 0};
}

static modster_status take_scales(const modster_crs *crs, ms_gauge *gauge,
                                  const ms_samples *samples, const modster_settings *settings,
                                  double *ln_least, double *ln_greatest) {
    modster_status status = MODSTER_OK;
    for (size_t start = 0; start < samples->count && status == MODSTER_OK; start += MS_BATCH) {
        double lon[MS_BATCH], lat[MS_BATCH], *low = ln_least + start, *high = ln_greatest + start;
        size_t count = ms_samples_batch(samples, start, lon, lat);
        ms_gauge_scales(gauge, count, lon, lat, low, high);
        for (size_t i = 0; i < count; i++) {
            if (isnan(low[i]))
                return MS_FAIL(MODSTER_BAD_CRS,
                               "%.200s cannot show the whole region: it has no finite scale at "
                               "longitude %.4f, latitude %.4f",
                               modster_crs_name(crs) ? modster_crs_name(crs) : crs->definition,
                               lon[i] / MS_DEGREE, lat[i] / MS_DEGREE);
            low[i] = log(low[i]);
            high[i] = log(high[i]);
        }
        status = ms_progress(settings, "measuring", (double)start / (double)samples->count);
    }
    return status;
}

modster_status ms_measure_samples(const modster_crs *crs, ms_gauge *gauge,
                                  const ms_samples *samples, const modster_settings *settings,
                                  ms_distortion *distortion) {
    double *least = calloc(2 * samples->count, sizeof *least);
    if (!least)
        return MS_OUT_OF_MEMORY();
    double *greatest = least + samples->count;
    modster_status status = take_scales(crs, gauge, samples, settings, least, greatest);
    if (status == MODSTER_OK)
        *distortion = ms_distortion_of(samples, least, greatest);
    free(least);
    return status;
}

modster_status ms_measure_crs(const modster_crs *crs, const ms_survey *survey,
                              const modster_settings *settings, ms_distortion *distortion) {
    ms_gauge *gauge;
    modster_status status = ms_gauge_create(crs, survey->region, &gauge);
    if (status == MODSTER_OK)
        status = ms_measure_samples(crs, gauge, &survey->samples, settings, distortion);
    ms_gauge_destroy(gauge);
    return status;
}
