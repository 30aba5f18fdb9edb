/*
 * The kernels. kernel.c is compiled twice for each instruction set: as loops over wide blocks, and
 * for single points. The two do the same operations in the same order, and so agree to the bit.
 */
#ifndef MS_KERNEL_H
#define MS_KERNEL_H

#include "core/conversion.h"

typedef struct ms_arrays {
    double *x, *y;
} ms_arrays;

/* `to` may be `from`. A point that fails becomes HUGE_VAL, HUGE_VAL; the count is returned. */
typedef size_t ms_loop(const modster_map *map, const ms_frame *frame, size_t count, ms_arrays from,
                       ms_arrays to);

/* Adds a zero after scaling: -0 changes nothing. `to` may be `from`. Returns whether all are
 * finite. */
typedef bool ms_scaling(size_t count, const double *from, double *to, double factor, double zero);

/*
 * The arrays are x, y and z; only the geocentric and affine kinds touch the third. `to` may be
 * `from`. A point is refused by a result that is not finite. Returns whether none was.
 */
typedef bool ms_converting(const ms_conversion *conversion, size_t count, double *const from[3],
                           double *const to[3]);

typedef struct ms_loops {
    ms_loop *forward, *inverse;
    ms_scaling *multiply, *divide;
    ms_converting *convert;
} ms_loops;

/* On failure, the sum of a pair is not finite. */
typedef struct ms_points {
    ms_loops loops;
    ms_pair (*framed_forward)(const modster_map *map, const ms_frame *frame, double lon,
                              double lat);
    ms_pair (*framed_inverse)(const modster_map *map, const ms_frame *frame, double x, double y);
    /* The unit map, with no frame. */
    ms_pair (*forward)(const modster_map *map, double lambda, double phi);
    ms_pair (*inverse)(const modster_map *map, double x, double y);
    /* Its first stages. */
    ms_pair (*base)(const modster_map *map, double lambda, double phi);
    /* The centre's latitude on the base's sphere, such that it lands on exactly 0, 0. */
    ms_half_angle (*centre)(const modster_map *map);
} ms_points;

/* Whether a single point may raise an exception, other than inexact or underflow, and yet succeed.
 */
static inline bool ms_success_may_raise(const modster_map *map, bool inverse) {
    return map->ellipsoid.exact || (inverse && map->sheet.f.order > 1);
}

typedef struct ms_kernel {
    const char *name;
    const ms_points *point;
    const ms_loops *block;
} ms_kernel;

/* A block costs about as much as four single points. */
static inline const ms_loops *ms_loops_for(const ms_kernel *kernel, size_t count) {
    return count <= 4 ? &kernel->point->loops : kernel->block;
}

#endif
