/* Points with a value each: summits and their heights, or places and their weights. */
#ifndef MS_POINT_SET_H
#define MS_POINT_SET_H

#include "geometry/cover.h"

typedef struct ms_valued_point {
    double lon, lat;
    float value;
    unsigned feature;
} ms_valued_point;

/* Start from zeros. After memory runs out, additions do nothing and `failed` is set. */
typedef struct ms_point_set {
    size_t count;
    ms_valued_point *at;
    bool failed;
} ms_point_set;

void ms_point_set_add(ms_point_set *points, ms_valued_point point);
void ms_point_set_free(ms_point_set *points);

/* The points that a cover holds, and where they are on its chart. */
typedef struct ms_covered {
    size_t count;
    const ms_valued_point **point;
    double *x, *y;
} ms_covered;

/* See ms_cover_holds(). Returns false if memory ran out; free the result even then. */
bool ms_point_set_covered(const ms_point_set *points, const ms_cover *cover, bool exactly,
                          ms_covered *covered);
void ms_covered_free(ms_covered *covered);

#endif
