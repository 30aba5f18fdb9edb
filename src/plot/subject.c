#include "plot/subject.h"

#include "core/error.h"
#include "core/text.h"
#include "design/classical.h"
#include "region/ground.h"
#include "region/open.h"
#include "sample/terrain_gaps.h"
#include "settings/settings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BATCH = 1024 };

/* On an equal-area map the two extremes nearly tie, and noise must not choose between them. */
#define NOISE 2e-9

modster_status ms_subject_open(const modster_crs *crs, const modster_region *region,
                               const modster_settings *settings, ms_subject *s) {
    *s = (ms_subject){settings, region, .count = 1, .panels = 1, .plotted = {{.crs = crs}}};
    modster_status status = MODSTER_OK;
    if (!region) {
        status = ms_region_of_crs(crs, &s->made, &s->framing);
        s->region = s->made;
        if (status == MODSTER_OK)
            status = ms_region_add_ground(settings, s->made);
        if (status == MODSTER_OK)
            status = ms_check_terrain_gaps(s->made, settings);
    }
    if (status == MODSTER_OK)
        status = ms_margin_of(s->region, settings, &s->margin);
    if (status == MODSTER_OK)
        status = ms_band_read(settings, s->region, &s->band);
    if (status == MODSTER_OK)
        status = ms_projector_create(crs, s->region, &s->plotted[0].projector);
    if (status == MODSTER_OK)
        status = ms_footprint_create(s->region, s->margin.metres, &s->footprint);
    s->on_ground = status == MODSTER_OK && ms_has_ground(s->region);
    return status;
}

static modster_status add_rival(ms_subject *s, const char *text) {
    if (s->count == MS_MAX_PLOTTED) {
        ms_warn(s->settings, "the profile has room for %d curves, so it leaves out %.200s",
                MS_MAX_PLOTTED, text);
        return MODSTER_OK;
    }
    ms_plotted *rival = &s->plotted[s->count++];
    modster_status status = modster_crs_open(text, s->settings, &rival->opened);
    rival->crs = rival->opened;
    return status == MODSTER_OK ? ms_projector_create(rival->crs, s->region, &rival->projector)
                                : status;
}

modster_status ms_subject_add_rivals(ms_subject *s) {
    bool route = s->footprint.only_lines;
    const char *beside = ms_setting(s->settings, "beside");
    if (!beside && !route)
        beside = ms_setting(s->settings, "against");
    s->panels = beside ? 2 : 1;
    char *classical = NULL;
    modster_status status = beside && ms_same_name(beside, "classical")
                                ? ms_best_classical(s->region, s->settings, &classical)
                                : MODSTER_OK;
    if (status == MODSTER_OK && beside)
        status = add_rival(s, classical ? classical : beside);
    free(classical);
    const char *text;
    for (size_t i = 0;
         route && status == MODSTER_OK && (text = ms_setting_at(s->settings, "against", i)); i++)
        if (!beside || strcmp(text, beside) != 0)
            status = add_rival(s, text);
    return status;
}

modster_status ms_subject_add_patchwork(ms_subject *s, const ms_patchwork *patchwork,
                                        const ms_distortion *summary) {
    s->panels = s->count += s->plotted[0].patchwork != NULL;
    ms_plotted *p = &s->plotted[s->count - 1];
    *p = (ms_plotted){patchwork, s->plotted[0].crs, p->projector, .measured = true, *summary};
    return p->projector ? MODSTER_OK : ms_projector_create(p->crs, s->region, &p->projector);
}

void ms_subject_close(ms_subject *s) {
    for (int i = 0; i < s->count; i++) {
        ms_projector_destroy(s->plotted[i].projector);
        modster_crs_destroy(s->plotted[i].opened);
    }
    free(s->places.at);
    ms_footprint_free(&s->footprint);
    modster_region_destroy(s->made);
}

static void measure_batch(const ms_subject *s, ms_projector *projector, size_t count,
                          const double *all_lon, const double *all_lat, double *distortion) {
    double lon[BATCH], lat[BATCH], least[BATCH], greatest[BATCH], height[BATCH];
    size_t index[BATCH], n = 0;
    for (size_t i = 0; i < count; i++) {
        distortion[i] = NAN;
        if (isnan(all_lat[i]))
            continue;
        lon[n] = remainder(all_lon[i], 2 * M_PI);
        lat[n] = all_lat[i];
        index[n++] = i;
    }
    if (n == 0)
        return;
    ms_projector_scales(projector, n, lon, lat, least, greatest);
    ms_ground_heights(s->region, n, lon, lat, height);
    for (size_t i = 0; i < n; i++) {
        double factor = s->on_ground ? exp(ms_ground_term(s->region, lat[i], height[i])) : 1;
        double low = least[i] * factor - 1, high = greatest[i] * factor - 1;
        if (isfinite(high))
            distortion[index[i]] = -low > high + NOISE ? low : high;
    }
}

modster_status ms_distortion_at(const ms_subject *s, const ms_plotted *plotted, size_t count,
                                const double *lon, const double *lat, double *distortion) {
    const ms_patchwork *patchwork = plotted->patchwork;
    if (patchwork)
        return patchwork->distortion_at(patchwork->data, s, count, lon, lat, distortion);
    modster_status status = MODSTER_OK;
    for (size_t i = 0; i < count && status == MODSTER_OK; i += BATCH) {
        measure_batch(s, plotted->projector, count - i < BATCH ? count - i : BATCH, lon + i,
                      lat + i, distortion + i);
        if (count > BATCH)
            status = ms_progress(s->settings, "Plotting the distortion", (double)i / (double)count);
    }
    return status;
}

bool ms_looks_conformal(const ms_subject *s, const ms_plotted *plotted) {
    enum { PROBES = 64 };
    const ms_footprint *f = &s->footprint;
    double lon[PROBES], lat[PROBES], least[PROBES], greatest[PROBES];
    for (size_t i = 0; i < PROBES; i++) {
        lon[i] = remainder(f->paths.x[i * f->paths.vertex_count / PROBES], 2 * M_PI);
        lat[i] = f->paths.y[i * f->paths.vertex_count / PROBES];
    }
    size_t shown =
        PROBES - ms_projector_scales(plotted->projector, PROBES, lon, lat, least, greatest);
    size_t uneven = 0;
    for (size_t i = 0; i < PROBES; i++)
        uneven += greatest[i] > least[i] * (1 + 1e-8);
    return 2 * uneven <= shown;
}

modster_status ms_subject_measure(ms_subject *s) {
    ms_sampling sampling;
    modster_status status = ms_sampling_create(s->region, s->margin, s->settings, &sampling);
    for (ms_plotted *p = s->plotted; p < s->plotted + s->panels && status == MODSTER_OK; p++) {
        status = ms_measure_samples(p->crs, p->projector, &sampling.samples, s->band.width,
                                    s->settings, &p->summary);
        p->measured = status == MODSTER_OK;
        status = status == MODSTER_BAD_CRS ? MODSTER_OK : status;
    }
    if (status == MODSTER_OK)
        status = ms_rank_places(s->plotted[0].crs, &sampling, &s->places);
    ms_sampling_free(&sampling);
    /* A region that is too large to measure is drawn with no figures, unless weights ask for them.
     */
    return status == MODSTER_BAD_REGION && !ms_has_weights(s->region) ? MODSTER_OK : status;
}
