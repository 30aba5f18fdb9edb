/* ms_sample_heights() */
#include "core/error.h"
#include "region/ground.h"
#include "sample/sampler.h"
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
        ms_sample at = {.x = (float)(peaks.x[i] / s->samples->radius),
                        .y = (float)(peaks.y[i] / s->samples->radius)};
        size_t *cell = cells[ms_sample_cell(&at, side)];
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

enum { SIDE = 256 };

/* Spreads the known heights over the chart, each cell taking that of the neighbour that reaches it.
 */
static float *nearest_heights(const ms_samples *samples) {
    float *height = malloc(sizeof *height * SIDE * SIDE);
    int *queue = malloc(sizeof *queue * SIDE * SIDE), count = 0;
    for (int i = 0; height && i < SIDE * SIDE; i++)
        height[i] = NAN;
    for (size_t i = 0; height && queue && i < samples->count; i++) {
        int cell = ms_sample_cell(&samples->at[i], SIDE);
        if (isnan(height[cell]) && !isnan(samples->at[i].height))
            height[queue[count++] = cell] = samples->at[i].height;
    }
    for (int next = 0; next < count; next++) {
        int cell = queue[next], column = cell % SIDE;
        int around[] = {column > 0 ? cell - 1 : -1, column + 1 < SIDE ? cell + 1 : -1, cell - SIDE,
                        cell + SIDE};
        for (int k = 0; k < 4; k++)
            if (around[k] >= 0 && around[k] < SIDE * SIDE && isnan(height[around[k]]))
                height[queue[count++] = around[k]] = height[cell];
    }
    if (!queue) {
        free(height);
        return NULL;
    }
    free(queue);
    return height;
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
    float *nearest = bare.count > 0 ? nearest_heights(samples) : NULL;
    for (size_t i = 0; nearest && i < samples->count; i++)
        if (isnan(samples->at[i].height))
            samples->at[i].height = nearest[ms_sample_cell(&samples->at[i], SIDE)];
    bool good = !bare.failed && (nearest || bare.count == 0);
    free(nearest);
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
