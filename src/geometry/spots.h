/* Points with a value each: summits and their heights, or places and their weights. */
#ifndef MS_SPOTS_H
#define MS_SPOTS_H

#include "geometry/cover.h"

typedef struct ms_spot {
    double lon, lat;
    float value;
    unsigned feature;
} ms_spot;

/* Start from zeros. After memory runs out, additions do nothing and `failed` is set. */
typedef struct ms_spots {
    size_t count;
    ms_spot *at;
    bool failed;
} ms_spots;

void ms_spots_add(ms_spots *spots, ms_spot spot);
void ms_spots_free(ms_spots *spots);

/* The spots that a cover holds, and where they are on its chart. */
typedef struct ms_covered {
    size_t count;
    const ms_spot **spot;
    double *x, *y;
} ms_covered;

/* See ms_cover_test(). Returns false if memory ran out; free the result even then. */
bool ms_spots_covered(const ms_spots *spots, const ms_cover *cover, bool exactly,
                      ms_covered *covered);
void ms_covered_free(ms_covered *covered);

#endif
