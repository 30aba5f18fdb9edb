#include "sample/sample_heights.h"

#include "core/error.h"
#include "geometry/flood.h"
#include "region/ground.h"
#include "terrain/heights.h"

#include <math.h>
#include <stdlib.h>

/* A grid would step over them, so the highest and the lowest in each two of its cells are added. */
static bool add_peaks(ms_sampler *s) {
    int side = 1 + 2 * s->cover.mask.size / (3 * s->stride);
    size_t(*cells)[2] = calloc((size_t)side * side, sizeof *cells); /* indices from 1 */
    ms_covered peaks;
    bool good =
        ms_point_set_covered(&s->region->ground->peaks, &s->cover, s->margin == 0, &peaks) && cells;
    for (size_t i = 0; good && i < peaks.count; i++) {
        size_t *cell = cells[ms_sampler_cell(s, peaks.x[i], peaks.y[i], side)];
        if (!cell[0] || peaks.point[i]->value < peaks.point[cell[0] - 1]->value)
            cell[0] = i + 1;
        if (!cell[1] || peaks.point[i]->value > peaks.point[cell[1] - 1]->value)
            cell[1] = i + 1;
    }
    for (int cell = 0; good && cell < side * side; cell++) {
        for (int k = cells[cell][0] == cells[cell][1]; k < 2 && cells[cell][k]; k++) {
            size_t i = cells[cell][k] - 1;
            ms_sample *sample =
                ms_add_sample(s, peaks.point[i]->lon, peaks.point[i]->lat, peaks.x[i], peaks.y[i]);
            sample->interior = true;
            sample->height = peaks.point[i]->value;
        }
    }
    ms_covered_free(&peaks);
    free(cells);
    return good;
}

/* Gives the samples that have no height that of a near one. */
static bool take_nearest_heights(ms_samples *samples) {
    enum { SIDE = 256 };
    double *height = malloc(sizeof *height * SIDE * SIDE);
    if (!height)
        return false;
    for (int i = 0; i < SIDE * SIDE; i++)
        height[i] = NAN;
    for (const ms_sample *s = samples->at; s < samples->at + samples->count; s++)
        if (isnan(height[ms_sample_cell(s, SIDE)]))
            height[ms_sample_cell(s, SIDE)] = s->height;
    bool good = ms_flood_gaps(SIDE, SIDE, height);
    for (ms_sample *s = samples->at; s < samples->at + samples->count; s++)
        s->height = isnan(s->height) ? (float)height[ms_sample_cell(s, SIDE)] : s->height;
    free(height);
    return good;
}

static bool cover_bare_samples(ms_sampler *s) {
    ms_samples *samples = s->samples, bare = {0};
    for (size_t i = 0; i < samples->count; i++) {
        if (isnan(samples->at[i].height)) {
            ms_samples_add(&bare, samples->at[i]);
            samples->bare.share += samples->at[i].area;
        }
    }
    samples->bare.count = bare.count;
    if (bare.count > 0)
        samples->bare.bounds = ms_samples_bounds(&bare, s->cover.chart);
    bool good = !bare.failed && (bare.count == 0 || take_nearest_heights(samples));
    ms_samples_free(&bare);
    return good;
}

modster_status ms_sample_heights(ms_sampler *s) {
    ms_samples *samples = s->samples;
    for (size_t start = 0; start < samples->count; start += MS_BATCH) {
        double lon[MS_BATCH], lat[MS_BATCH], height[MS_BATCH];
        size_t count = ms_samples_batch(samples, start, lon, lat);
        ms_ground_heights(s->region, count, lon, lat, height);
        for (size_t i = 0; i < count; i++)
            samples->at[start + i].height = (float)height[i];
    }
    if (!s->region->ground)
        return MODSTER_OK;
    if ((s->samples->has_area && !add_peaks(s)) || samples->failed || !cover_bare_samples(s))
        return MS_OUT_OF_MEMORY();
    for (ms_sample *sample = samples->at; sample < samples->at + samples->count; sample++)
        sample->ground = ms_ground_term(s->region, sample->lat, sample->height);
    return MODSTER_OK;
}
