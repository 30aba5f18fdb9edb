#include "geometry/point_set.h"

#include "support/array.h"

void ms_point_set_add(ms_point_set *points, ms_valued_point point) {
    points->failed = points->failed || !MS_GROW(points->at, points->count);
    if (!points->failed)
        points->at[points->count++] = point;
}

void ms_point_set_free(ms_point_set *points) {
    free(points->at);
    *points = (ms_point_set){0};
}

bool ms_point_set_covered(const ms_point_set *points, const ms_cover *cover, bool exactly,
                          ms_covered *covered) {
    size_t count = points->count;
    double *x = calloc(count + 1, sizeof *x), *y = calloc(count + 1, sizeof *y);
    *covered = (ms_covered){0, calloc(count + 1, sizeof(const ms_valued_point *)), x, y};
    if (!x || !y || !covered->point)
        return false;
    for (size_t i = 0; i < count; i++) {
        x[i] = points->at[i].lon;
        y[i] = points->at[i].lat;
    }
    ms_chart_forward_all(cover->chart, count, x, y);
    for (size_t i = 0; i < count; i++) {
        x[covered->count] = x[i];
        y[covered->count] = y[i];
        covered->point[covered->count] = &points->at[i];
        covered->count += ms_cover_holds(cover, exactly, x[i], y[i]);
    }
    return true;
}

void ms_covered_free(ms_covered *covered) {
    free(covered->point);
    free(covered->x);
    free(covered->y);
    *covered = (ms_covered){0};
}
