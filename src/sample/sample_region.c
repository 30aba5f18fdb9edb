#include "sample/sample_region.h"

#include "core/angle.h"
#include "core/error.h"
#include "sample/sample_heights.h"
#include "sample/sample_places.h"
#include "settings/settings.h"
#include "terrain/heights.h"

#include <stdlib.h>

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
    int steps = (int)ceil(fabs(sweep) / s->turn - 0.1);
    for (int i = 0; i <= steps; i++) {
        double azimuth = from + (steps ? sweep * i / steps : 0), to_lon, to_lat, x, y;
        geod_direct(&s->globe, lat / MS_DEGREE, lon / MS_DEGREE, azimuth / MS_DEGREE, s->margin,
                    &to_lat, &to_lon, NULL);
        if (ms_chart_forward(s->cover.chart, to_lon * MS_DEGREE, to_lat * MS_DEGREE, &x, &y) &&
            !ms_mask_surrounds(&s->cover.mask, x, y))
            ms_add_sample(s, to_lon * MS_DEGREE, to_lat * MS_DEGREE, x, y);
    }
}

/* Whether all the circle about a point is well inside what the others cover. */
static bool is_buried(const ms_sampler *s, double lon, double lat) {
    ms_disc disc = ms_margin_about(&s->cover, lon, lat);
    double x = disc.radius, y = 0, cosine = cos(s->turn), sine = sin(s->turn);
    for (int i = 0; i * s->turn < 2 * M_PI; i++) {
        if (!ms_mask_surrounds(&s->cover.mask, disc.x + x, disc.y + y))
            return false;
        double next = x * cosine - y * sine;
        y = x * sine + y * cosine;
        x = next;
    }
    return true;
}

/* Of a crowd of points, one in each cell of the mask gets a circle, if that is wider than a cell.
 */
static bool needs_circle(ms_sampler *s, unsigned char *taken, double lon, double lat) {
    if (!taken)
        return true;
    double x, y;
    ms_chart_forward(s->cover.chart, lon, lat, &x, &y);
    unsigned char *cell = &taken[ms_sampler_cell(s, x, y, s->cover.mask.size)];
    bool first = !*cell;
    *cell = 1;
    return first && s->cover.margin > s->cover.step && !is_buried(s, lon, lat);
}

/* The rim is made of each edge's two offsets, and an arc round the outside of each corner. */
static void sample_rim(ms_sampler *s, const ms_paths *outline, unsigned char *taken) {
    for (const ms_path *path = outline->path; path < outline->path + outline->count; path++) {
        const double *lon = outline->x + path->start, *lat = outline->y + path->start;
        for (size_t i = 0; i < path->count; i++) {
            if (path->kind == MODSTER_POINTS || i == 0 || i + 1 == path->count) {
                if (needs_circle(s, taken, lon[i], lat[i]))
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

/*
 * A long outline is thinned first, and the margin widened by the gap so that nothing is missed.
 * Where that leaves a crowd of points, their circles are only as fine as the mask can tell.
 */
static void sample_margin(ms_sampler *s, size_t most) {
    const ms_paths *outline = &s->cover.outline;
    double step = s->cover.step, gap = outline->vertex_count <= most ? 0 : step / 4;
    ms_paths thinned = ms_paths_thinned(outline, gap);
    size_t lone = 0;
    while (thinned.vertex_count > most + 2 * outline->count && gap < 8 * step) {
        ms_paths_free(&thinned);
        gap *= 1.5;
        thinned = ms_paths_thinned(outline, gap);
    }
    for (const ms_path *path = thinned.path; path < thinned.path + thinned.count; path++)
        lone += path->kind == MODSTER_POINTS ? path->count : 0;
    bool crowd = lone > most / 8;
    unsigned char *taken = crowd ? calloc(s->cover.mask.size, s->cover.mask.size) : NULL;
    s->samples->failed |= thinned.failed || (crowd && !taken);
    s->turn = fmax(4 * MS_DEGREE, crowd ? fmin(sqrt(step / s->cover.margin), M_PI_4) : 0);
    s->margin += gap * s->globe.a / 2;
    sample_rim(s, &thinned, taken);
    free(taken);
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

/* A polar map has an extreme at its pole, which the grid would step over. */
static void sample_poles(ms_sampler *s) {
    for (int side = -1; side <= 1; side += 2) {
        double x, y;
        if (ms_chart_forward(s->cover.chart, 0, side * M_PI_2, &x, &y) &&
            ms_cover_holds(&s->cover, true, x, y))
            ms_add_sample(s, 0, side * M_PI_2, x, y)->interior = true;
    }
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
    sample_poles(s);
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
