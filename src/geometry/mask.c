#include "geometry/mask.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

ms_mask ms_mask_create(int size, double radius) {
    return (ms_mask){size, 2 * radius / (size - 1), calloc((size_t)size, (size_t)size)};
}

/* The first row or column at or after a coordinate, from 0 to size. */
static int index_from(const ms_mask *mask, double place) {
    double exact = place / mask->spacing + (mask->size - 1) / 2.0;
    return exact <= 0 ? 0 : exact < mask->size ? (int)exact + ((int)exact < exact) : mask->size;
}

static void paint_span(ms_mask *mask, int row, double from, double to) {
    int first = index_from(mask, from);
    memset(mask->in + (size_t)row * mask->size + first, 1, (size_t)(index_from(mask, to) - first));
}

void ms_mask_paint_polygons(ms_mask *mask, ms_inside *polygons) {
    for (int row = 0; row < mask->size; row++) {
        const double *ends;
        size_t count = ms_inside_spans(polygons, ms_mask_place(mask, row), &ends);
        for (size_t i = 0; i < count; i++)
            paint_span(mask, row, ends[2 * i], ends[2 * i + 1]);
    }
}

void ms_mask_paint_disc(ms_mask *mask, double x, double y, double radius) {
    for (int row = index_from(mask, y - radius); row < index_from(mask, y + radius); row++) {
        double rise = ms_mask_place(mask, row) - y;
        double half = fabs(rise) < radius ? sqrt(radius * radius - rise * rise) : 0;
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
