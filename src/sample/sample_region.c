#include "sample/sample_region.h"

#include "core/angle.h"
#include "core/error.h"
#include "sample/sample_heights.h"
#include "sample/sample_places.h"
#include "settings/settings.h"
#include "terrain/heights.h"

/*
 * Each vertex gets half the length of its edges as its area, and a lone point that of one step.
 * With no margin the extremes of terrain may lie on the outline, so it is sampled finely against
 * the cells.
 */
static void sample_outline(ms_sampler *s, int detail) {
    const ms_cover *cover = &s->cover;
    double cell = s->margin == 0 ? ms_heights_cell(s->region->ground) / s->region->datum.a : 0;
    double step = fmax(cell / 64, ms_paths_length(&cover->outline, ms_sphere_span) / (8 * detail));
    ms_paths outline = cell > 0 && step > 0 && step < cover->step
                           ? ms_paths_densified(&s->region->paths, ms_sphere_span, step)
                           : ms_paths_thinned(&cover->outline, s->margin > 0 ? cover->step / 2 : 0);
    s->samples->failed |= outline.failed;
    for (const ms_path *path = outline.path; path < outline.path + outline.count; path++) {
        for (size_t i = path->start, end = i + path->count; i < end; i++) {
            double x, y, length = 0;
            if (path->kind != MODSTER_POINTS)
                length = (i > path->start ? ms_sphere_span(&outline, i - 1, i) : 0) +
                         (i + 1 < end ? ms_sphere_span(&outline, i, i + 1) : 0);
            bool lone = path->kind == MODSTER_POINTS || path->count == 1;
            ms_chart_forward(cover->chart, outline.x[i], outline.y[i], &x, &y);
            /* The least length keeps a line that has none from weighing nothing. */
            ms_add_sample(s, outline.x[i], outline.y[i], x, y)->area =
                (float)(lone ? 1 : fmax(length / 2 / cover->step, 1e-9));
        }
    }
    ms_paths_free(&outline);
}

/* The points at the margin's distance from one vertex, over an arc of azimuths. */
static void sample_arc(ms_sampler *s, double lon, double lat, double from, double sweep) {
    int steps = (int)ceil(fabs(sweep) / (4 * MS_DEGREE) - 0.1);
    for (int i = 0; i <= steps; i++) {
        double azimuth = from + (steps ? sweep * i / steps : 0), to_lon, to_lat, x, y;
        geod_direct(&s->globe, lat / MS_DEGREE, lon / MS_DEGREE, azimuth / MS_DEGREE, s->margin,
                    &to_lat, &to_lon, NULL);
        if (ms_chart_forward(s->cover.chart, to_lon * MS_DEGREE, to_lat * MS_DEGREE, &x, &y) &&
            !ms_mask_surrounds(&s->cover.mask, x, y))
            ms_add_sample(s, to_lon * MS_DEGREE, to_lat * MS_DEGREE, x, y);
    }
}

/* The rim is made of each edge's two offsets, and an arc round the outside of each corner. */
static void sample_rim(ms_sampler *s, const ms_paths *outline) {
    for (const ms_path *path = outline->path; path < outline->path + outline->count; path++) {
        const double *lon = outline->x + path->start, *lat = outline->y + path->start;
        for (size_t i = 0; i < path->count; i++) {
            if (path->kind == MODSTER_POINTS || i == 0 || i + 1 == path->count) {
                sample_arc(s, lon[i], lat[i], 0, 2 * M_PI);
                continue;
            }
            double in = atan2((lon[i] - lon[i - 1]) * cos(lat[i]), lat[i] - lat[i - 1]);
            double out = atan2((lon[i + 1] - lon[i]) * cos(lat[i]), lat[i + 1] - lat[i]);
            double turn = remainder(out - in, 2 * M_PI), outside = -copysign(M_PI_2, turn);
            sample_arc(s, lon[i], lat[i], in + outside, turn);
            sample_arc(s, lon[i], lat[i], out - outside, 0);
        }
    }
}

/* A long outline is thinned first, and the margin widened by the gap so that nothing is missed. */
static void sample_margin(ms_sampler *s, size_t most) {
    const ms_paths *outline = &s->cover.outline;
    double step = s->cover.step, gap = outline->vertex_count <= most ? 0 : step / 4;
    ms_paths thinned = ms_paths_thinned(outline, gap);
    while (thinned.vertex_count > most + 2 * outline->count && gap < 8 * step) {
        ms_paths_free(&thinned);
        gap *= 1.5;
        thinned = ms_paths_thinned(outline, gap);
    }
    s->samples->failed |= thinned.failed;
    s->margin += gap * s->globe.a / 2;
    sample_rim(s, &thinned);
    ms_paths_free(&thinned);
}

static void sample_interior(ms_sampler *s, size_t wanted) {
    const ms_mask *mask = &s->cover.mask;
    size_t inside = 0;
    for (size_t i = 0; i < (size_t)mask->size * mask->size; i++)
        inside += mask->in[i];
    s->stride = (int)ceil(sqrt((double)(inside + 1) / (double)wanted));
    for (int row = s->stride / 2; row < mask->size; row += s->stride) {
        for (int column = s->stride / 2; column < mask->size; column += s->stride) {
            double x = ms_mask_place(mask, column), y = ms_mask_place(mask, row), lon, lat;
            if (!mask->in[(size_t)row * mask->size + column] ||
                modster_inverse(s->cover.chart->map, x, y, &lon, &lat) != MODSTER_OK)
                continue;
            ms_sample *sample = ms_add_sample(s, lon, lat, x, y);
            double scale = exp(sample->gauss) * ms_base_scale(x, y);
            sample->area = (float)(1 / (scale * scale));
            sample->interior = true;
        }
    }
}

/* Lines, points and mere specks of land have no area to average over. */
static void share_area(ms_sampler *s) {
    ms_sample *first = s->samples->at, *end = first + s->samples->count;
    size_t nodes = 0;
    for (const ms_sample *sample = first; sample < end; sample++)
        nodes += sample->interior;
    s->samples->has_area = nodes >= 100;
    double total = 0;
    for (ms_sample *sample = first; sample < end; sample++) {
        sample->area = sample->interior == s->samples->has_area ? sample->area : 0;
        total += sample->area;
    }
    for (ms_sample *sample = first; sample < end; sample++)
        sample->area = (float)(sample->area / total);
}

static modster_status sample(ms_sampler *s, int detail) {
    static const char stage[] = "sampling the region";
    modster_status status = ms_progress(s->settings, stage, 0.2);
    if (status != MODSTER_OK)
        return status;
    sample_outline(s, detail);
    if (s->margin > 0)
        sample_margin(s, 20 * (size_t)detail);
    sample_interior(s, 16 * (size_t)detail);
    if (s->samples->failed)
        return MS_OUT_OF_MEMORY();
    share_area(s);
    if (!s->samples->has_area)
        ms_cover_widen(&s->cover);
    status = ms_progress(s->settings, stage, 0.6);
    if (status == MODSTER_OK && s->region->weights)
        status = ms_sample_places(s);
    if (status == MODSTER_OK)
        status = ms_sample_heights(s);
    return status == MODSTER_OK ? ms_progress(s->settings, stage, 1) : status;
}

modster_status ms_sample_region(const modster_region *region, const ms_chart *chart, double margin,
                                int detail, const modster_settings *settings, ms_samples *samples) {
    ms_sampler s = {.region = region, .settings = settings, .margin = margin, .samples = samples};
    geod_init(&s.globe, region->datum.a, 1 - sqrt(1 - region->datum.es));
    bool covered = ms_cover_create(&region->paths, chart, margin, detail, &s.cover);
    *samples = (ms_samples){.radius = s.cover.radius, .margin = margin};
    modster_status status = covered ? sample(&s, detail) : MS_OUT_OF_MEMORY();
    ms_cover_free(&s.cover);
    return status;
}
