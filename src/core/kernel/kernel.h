/*
 * The kernels. kernel.c is compiled twice for each instruction set: as loops over wide blocks, and
 * for single points. The two do the same operations in the same order, and so agree to the bit.
 */
#ifndef MS_KERNEL_H
#define MS_KERNEL_H

#include "core/map.h"

typedef struct ms_pair {
    double x, y;
} ms_pair;

/* Arrays, in place. A point that fails becomes HUGE_VAL, HUGE_VAL; the count is returned. */
typedef size_t ms_loop(const modster_map *map, const ms_frame *frame, size_t count, double *x,
                       double *y);

typedef struct ms_loops {
    ms_loop *forward, *inverse;
    void (*multiply)(size_t count, double *x, double factor);
    void (*divide)(size_t count, double *x, double divisor);
} ms_loops;

typedef struct ms_points {
    ms_loops loops;
    /* The unit map, with no frame. On failure the sum of the two results is not finite. */
    ms_pair (*forward)(const modster_map *map, double lambda, double phi);
    ms_pair (*inverse)(const modster_map *map, double x, double y);
    /* Its first stages. */
    ms_pair (*base)(const modster_map *map, double lambda, double phi);
    ms_direction (*conformal)(const ms_ellipsoid *ellipsoid, double phi);
} ms_points;

typedef struct ms_kernel {
    const char *name;
    const ms_points *point;
    const ms_loops *block;
} ms_kernel;

/* Null, with the message set, if MODSTER_KERNEL asks for one that cannot run. */
const ms_kernel *ms_kernel_in_use(void);

/* A block costs about as much as four single points. */
static inline const ms_loops *ms_loops_for(const ms_kernel *kernel, size_t count) {
    return count <= 4 ? &kernel->point->loops : kernel->block;
}

#endif
