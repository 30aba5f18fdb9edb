#include "sample/samples.h"

#include "support/array.h"

#include <math.h>

void ms_samples_add(ms_samples *samples, ms_sample sample) {
    samples->failed = samples->failed || !MS_GROW(samples->at, samples->count);
    if (!samples->failed)
        samples->at[samples->count++] = sample;
}

void ms_samples_free(ms_samples *samples) {
    free(samples->at);
    *samples = (ms_samples){0};
}

static int strip(float place, int side) {
    int index = (int)((place + 1) / 2 * (float)side);
    return index < 0 ? 0 : index < side ? index : side - 1;
}

int ms_sample_cell(const ms_sample *sample, int side) {
    return strip(sample->y, side) * side + strip(sample->x, side);
}

typedef struct cell {
    const ms_sample *chosen;
    double score, area, people, places;
} cell;

/* The outline's farthest point in a cell is the likeliest to matter; inside, the most central. */
static double worth(const ms_sample *s, int side) {
    if (!s->interior)
        return s->x * s->x + s->y * s->y;
    double u = (s->x + 1) / 2 * (double)side, v = (s->y + 1) / 2 * (double)side;
    return -fabs(u - floor(u) - 0.5) - fabs(v - floor(v) - 0.5);
}

static size_t fill_cells(const ms_samples *all, bool interior, int side, cell *cells) {
    size_t filled = 0;
    for (const ms_sample *s = all->at; s < all->at + all->count; s++) {
        if (s->interior != interior)
            continue;
        cell *c = &cells[ms_sample_cell(s, side)];
        filled += !c->chosen;
        c->area += s->area;
        c->people += s->people;
        c->places += s->places;
        if (!c->chosen || worth(s, side) > c->score) {
            c->chosen = s;
            c->score = worth(s, side);
        }
    }
    return filled;
}

void ms_samples_spread(const ms_samples *all, bool interior, size_t wanted, ms_samples *few) {
    few->radius = all->radius;
    for (int side = 16, done = 0; !done && !few->failed; side += side / 3) {
        cell *cells = calloc((size_t)side * side, sizeof *cells);
        few->failed = !cells;
        size_t filled = cells ? fill_cells(all, interior, side, cells) : 0;
        done = filled == 0 || filled >= wanted || side > 700;
        for (int i = 0; done && cells && i < side * side; i++) {
            if (cells[i].chosen) {
                ms_sample sample = *cells[i].chosen;
                sample.area = (float)cells[i].area;
                sample.people = (float)cells[i].people;
                sample.places = (float)cells[i].places;
                ms_samples_add(few, sample);
            }
        }
        free(cells);
    }
}

void ms_samples_take_worst(const ms_samples *all, const double *value, double low, double high,
                           ms_samples *few) {
    enum { SIDE = 64 };
    cell *cells = calloc((size_t)SIDE * SIDE, sizeof *cells);
    few->failed = few->failed || !cells;
    for (size_t i = 0; cells && i < all->count; i++) {
        cell *c = &cells[ms_sample_cell(&all->at[i], SIDE)];
        double excess = fmax(value[i] - high, low - value[i]);
        if (excess > c->score)
            *c = (cell){&all->at[i], .score = excess};
    }
    for (int i = 0; cells && i < SIDE * SIDE; i++) {
        if (cells[i].chosen) {
            ms_sample sample = *cells[i].chosen;
            sample.area = sample.people = sample.places = 0;
            ms_samples_add(few, sample);
        }
    }
    free(cells);
}

modster_bounds ms_samples_bounds(const ms_samples *samples, const ms_chart *chart) {
    double west = M_PI, east = -M_PI, south = M_PI_2, north = -M_PI_2;
    for (const ms_sample *s = samples->at; s < samples->at + samples->count; s++) {
        double lambda = remainder(s->lon - chart->lon_0, 2 * M_PI);
        west = fmin(west, lambda);
        east = fmax(east, lambda);
        south = fmin(south, s->lat);
        north = fmax(north, s->lat);
    }
    return ms_chart_bounds(
        chart, (modster_bounds){chart->lon_0 + west, south, chart->lon_0 + east, north});
}

size_t ms_samples_batch(const ms_samples *samples, size_t start, double lon[MS_BATCH],
                        double lat[MS_BATCH]) {
    size_t count = samples->count - start < MS_BATCH ? samples->count - start : MS_BATCH;
    for (size_t i = 0; i < count; i++) {
        lon[i] = samples->at[start + i].lon;
        lat[i] = samples->at[start + i].lat;
    }
    return count;
}
