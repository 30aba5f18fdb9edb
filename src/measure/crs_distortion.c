/*
 * A coastline may have a million vertices, which count only towards the extremes. So a sample with
 * no weight borrows the scale of one in the same small cell, and is measured itself only if that
 * brings it near an extreme. Across a cell, a smooth scale changes by far less than NEAR of its
 * range.
 */
#include "measure/crs_distortion.h"

#include "core/angle.h"
#include "core/error.h"
#include "crs/crs.h"
#include "settings/settings.h"

#include <stdlib.h>

enum { SIDE = 512, MANY = 20000 };
static const double NEAR = 0.04;

typedef struct scales {
    const modster_crs *crs;
    ms_projector *projector;
    const ms_samples *samples;
    const modster_settings *settings;
    double *ln_least, *ln_greatest;
    bool *borrowed;
    size_t measured;
} scales;

static modster_status measure(scales *s, size_t i) {
    const ms_sample *at = &s->samples->at[i];
    double least, greatest;
    if (ms_projector_scales(s->projector, 1, &at->lon, &at->lat, &least, &greatest) > 0)
        return MS_FAIL(MODSTER_BAD_CRS,
                       "%.200s cannot show the whole region: it has no finite scale at longitude "
                       "%.4f, latitude %.4f",
                       modster_crs_name(s->crs) ? modster_crs_name(s->crs) : s->crs->definition,
                       at->lon / MS_DEGREE, at->lat / MS_DEGREE);
    s->ln_least[i] = log(least) + at->ground;
    s->ln_greatest[i] = greatest == least ? s->ln_least[i] : log(greatest) + at->ground;
    return ++s->measured % 4096 != 0
               ? MODSTER_OK
               : ms_progress(s->settings, "measuring", (double)i / (double)s->samples->count);
}

/* `lenders` has one more than the index of a measured sample in each cell; null lends nothing. */
static modster_status measure_or_borrow(scales *s, size_t *lenders) {
    modster_status status = MODSTER_OK;
    for (size_t i = 0; i < s->samples->count && status == MODSTER_OK; i++) {
        const ms_sample *at = &s->samples->at[i];
        size_t *lender =
            lenders && at->area + at->people == 0 ? &lenders[ms_sample_cell(at, SIDE)] : NULL;
        s->borrowed[i] = lender && *lender > 0;
        if (s->borrowed[i]) {
            double rise = at->ground - s->samples->at[*lender - 1].ground;
            s->ln_least[i] = s->ln_least[*lender - 1] + rise;
            s->ln_greatest[i] = s->ln_greatest[*lender - 1] + rise;
            continue;
        }
        status = measure(s, i);
        if (lender)
            *lender = i + 1;
    }
    return status;
}

static modster_status measure_near_extremes(scales *s) {
    double low = HUGE_VAL, high = -HUGE_VAL, widest = 0;
    for (size_t i = 0; i < s->samples->count; i++) {
        low = fmin(low, s->ln_least[i]);
        high = fmax(high, s->ln_greatest[i]);
        widest = fmax(widest, s->ln_greatest[i] - s->ln_least[i]);
    }
    double near = NEAR * (high - low);
    modster_status status = MODSTER_OK;
    for (size_t i = 0; i < s->samples->count && status == MODSTER_OK; i++)
        if (s->borrowed[i] && (s->ln_least[i] < low + near || s->ln_greatest[i] > high - near ||
                               s->ln_greatest[i] - s->ln_least[i] > (1 - NEAR) * widest))
            status = measure(s, i);
    return status;
}

modster_status ms_measure_samples(const modster_crs *crs, ms_projector *projector,
                                  const ms_samples *samples, double band,
                                  const modster_settings *settings, ms_distortion *distortion) {
    size_t count = samples->count;
    /* Our own maps are quick, and one of a high order is not smooth on the scale of a cell. */
    bool lends = !crs->map && count > MANY;
    scales s = {.crs = crs,
                .projector = projector,
                .samples = samples,
                .settings = settings,
                .ln_least = calloc(count, sizeof(double)),
                .ln_greatest = calloc(count, sizeof(double)),
                .borrowed = calloc(count, sizeof(bool))};
    size_t *lenders = lends ? calloc((size_t)SIDE * SIDE, sizeof *lenders) : NULL;
    modster_status status = s.ln_least && s.ln_greatest && s.borrowed
                                ? measure_or_borrow(&s, lenders)
                                : MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK && lenders)
        status = measure_near_extremes(&s);
    if (status == MODSTER_OK)
        *distortion = ms_distortion_of(samples, s.ln_least, s.ln_greatest, band);
    free(lenders);
    free(s.borrowed);
    free(s.ln_greatest);
    free(s.ln_least);
    return status;
}

modster_status ms_measure_crs(const modster_crs *crs, const ms_sampling *sampling, double band,
                              const modster_settings *settings, ms_distortion *distortion) {
    ms_projector *projector;
    modster_status status = ms_projector_create(crs, sampling->region, &projector);
    if (status == MODSTER_OK)
        status = ms_measure_samples(crs, projector, &sampling->samples, band, settings, distortion);
    ms_projector_destroy(projector);
    return status;
}
