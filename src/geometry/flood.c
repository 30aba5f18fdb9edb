#include "geometry/flood.h"

#include <math.h>
#include <stdlib.h>

bool ms_flood_gaps(size_t columns, size_t rows, double *values) {
    size_t count = columns * rows, *queue = malloc(count * sizeof *queue), end = 0;
    if (!queue)
        return false;
    for (size_t i = 0; i < count; i++)
        if (!isnan(values[i]))
            queue[end++] = i;
    for (size_t next = 0; next < end && end < count; next++) {
        size_t i = queue[next];
        const size_t neighbours[] = {i % columns ? i - 1 : i, (i + 1) % columns ? i + 1 : i,
                                     i >= columns ? i - columns : i,
                                     i + columns < count ? i + columns : i};
        for (int k = 0; k < 4; k++) {
            if (isnan(values[neighbours[k]])) {
                values[neighbours[k]] = values[i];
                queue[end++] = neighbours[k];
            }
        }
    }
    free(queue);
    return true;
}
