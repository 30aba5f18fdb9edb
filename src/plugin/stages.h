/* What a PJ does to points, if it is made only of our maps, axis swaps and unit conversions. */
#ifndef MS_STAGES_H
#define MS_STAGES_H

#include "core/angle.h"
#include "core/kernel/kernel.h"

#define MS_MAX_STAGES 12

/* The most points that go through the stages together. */
#define MS_CHUNK 256

/* A stage runs its map, swaps x and y, and scales each axis, as far as it has these. */
typedef struct ms_stage {
    const modster_map *map;
    ms_frame frame;
    bool inverse; /* the map runs backwards; with no map, the factors are divisors */
    bool swaps, scales;
    double factor[3];
} ms_stage;

typedef struct ms_stages {
    const ms_kernel *kernel;
    int count;
    ms_stage stage[MS_MAX_STAGES];
} ms_stages;

/*
 * Whether a point that failed in a stage is simply off a mod_ster map, as most of the world is.
 * PROJ would only repeat that verdict. What becomes of any other failure is for PROJ to say.
 */
static inline bool ms_is_off_map(const ms_stage *stage, double x, double y) {
    double most_x = stage->inverse ? 1e100 : MS_MAX_LONGITUDE;
    double most_y = stage->inverse ? 1e100 : M_PI_2;
    return (stage->map->params.order > 0) & (fabs(x) <= most_x) & (fabs(y) <= most_y);
}

/* The working space for a chunk, and its results. */
typedef struct ms_chunk {
    _Alignas(64) double spare[2][2][MS_CHUNK]; /* two for each of x and y */
    double *axis[3];                           /* axis[2] may be null */
    bool off_map[MS_CHUNK];
} ms_chunk;

/*
 * Runs the points at chunk->axis, and points axis[0] and axis[1] to the results. It changes axis[2]
 * in place, but not the arrays of x and y unless they are spare ones. Returns whether every result
 * is finite. If not, off_map is set too.
 */
bool ms_run_chunk(const ms_stages *stages, size_t count, ms_chunk *chunk);

typedef enum ms_outcome { MS_DONE, MS_OFF_MAP, MS_ODD } ms_outcome;

/* The same for one point, to the same bits. It is inline so that the point stays in registers. */
static inline ms_outcome ms_run_point(const ms_stages *stages, ms_pair *xy, double *z) {
    const ms_points *point = stages->kernel->point;
    for (const ms_stage *s = stages->stage; s < stages->stage + stages->count; s++) {
        if (s->map) {
            ms_pair from = *xy;
            *xy = (s->inverse ? point->framed_inverse : point->framed_forward)(s->map, &s->frame,
                                                                               from.x, from.y);
            if (!isfinite(xy->x + xy->y))
                return ms_is_off_map(s, from.x, from.y) && isfinite(*z) ? MS_OFF_MAP : MS_ODD;
        }
        if (s->swaps)
            *xy = (ms_pair){xy->y, xy->x};
        if (s->scales && s->inverse && !s->map) {
            *xy = (ms_pair){xy->x / s->factor[0], xy->y / s->factor[1]};
            *z /= s->factor[2];
        } else if (s->scales) {
            *xy = (ms_pair){xy->x * s->factor[0], xy->y * s->factor[1]};
            *z *= s->factor[2];
        }
    }
    return isfinite(xy->x + xy->y + *z) ? MS_DONE : MS_ODD;
}

#endif
