#include "geometry/mask.h"

#include "support/array.h"

#include <math.h>

ms_mask ms_mask_create(int size, double radius) {
    return (ms_mask){size, 2 * radius / (size - 1), calloc((size_t)size, (size_t)size)};
}

/* The first row or column at or after a coordinate, from 0 to size. */
static int index_from(const ms_mask *mask, double place) {
    return (int)fmax(0, fmin(mask->size, ceil(place / mask->spacing + (mask->size - 1) / 2.0)));
}

static void paint_span(ms_mask *mask, int row, double from, double to) {
    int first = index_from(mask, from);
    memset(mask->in + (size_t)row * mask->size + first, 1, (size_t)(index_from(mask, to) - first));
}

typedef struct crossing {
    int row;
    double x;
} crossing;

static int by_row_then_x(const void *left, const void *right) {
    const crossing *a = left, *b = right;
    return a->row != b->row ? a->row - b->row : (a->x > b->x) - (a->x < b->x);
}

static bool add_crossings(const ms_mask *mask, const ms_paths *plane, const ms_path *ring,
                          crossing **crossings, size_t *count) {
    const double *x = plane->x + ring->start, *y = plane->y + ring->start;
    for (size_t i = 0; i < ring->count; i++) {
        size_t j = (i + 1) % ring->count;
        int end = index_from(mask, fmax(y[i], y[j]));
        for (int row = index_from(mask, fmin(y[i], y[j])); row < end; row++) {
            if (!MS_GROW(*crossings, *count))
                return false;
            double t = (ms_mask_place(mask, row) - y[i]) / (y[j] - y[i]);
            (*crossings)[(*count)++] = (crossing){row, x[i] + t * (x[j] - x[i])};
        }
    }
    return true;
}

bool ms_mask_paint_polygons(ms_mask *mask, const ms_paths *plane) {
    crossing *crossings = NULL;
    size_t count = 0;
    bool ok = true;
    for (size_t p = 0; p < plane->count && ok; p++) {
        if (ms_is_ring(&plane->path[p]))
            ok = add_crossings(mask, plane, &plane->path[p], &crossings, &count);
        if (!ok || count == 0 || (p + 1 < plane->count && plane->path[p + 1].kind == MODSTER_HOLE))
            continue;
        qsort(crossings, count, sizeof *crossings, by_row_then_x);
        for (size_t i = 0; i + 1 < count; i += 2)
            paint_span(mask, crossings[i].row, crossings[i].x, crossings[i + 1].x);
        count = 0;
    }
    free(crossings);
    return ok;
}

void ms_mask_paint_disc(ms_mask *mask, double x, double y, double radius) {
    for (int row = index_from(mask, y - radius); row < index_from(mask, y + radius); row++) {
        double rise = ms_mask_place(mask, row) - y;
        double half = sqrt(fmax(0, radius * radius - rise * rise));
        paint_span(mask, row, x - half, x + half);
    }
}

bool ms_mask_holds(const ms_mask *mask, double x, double y) {
    double column = x / mask->spacing + mask->size / 2.0,
           row = y / mask->spacing + mask->size / 2.0;
    return column >= 0 && row >= 0 && column < mask->size && row < mask->size &&
           mask->in[(size_t)row * mask->size + (size_t)column];
}

bool ms_mask_surrounds(const ms_mask *mask, double x, double y) {
    int column = index_from(mask, x), row = index_from(mask, y);
    if (column < 2 || row < 2 || column + 2 >= mask->size || row + 2 >= mask->size)
        return false;
    for (int down = -2; down <= 2; down += 2)
        for (int across = -2; across <= 2; across += 2)
            if (!mask->in[(size_t)(row + down) * mask->size + column + across])
                return false;
    return true;
}
