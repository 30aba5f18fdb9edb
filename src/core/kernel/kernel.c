/*
 * Puts the stages together, as the table MS_KERNEL_NAME. The worst errors are in docs/accuracy.md,
 * and test/core/accuracy holds every instruction set to them.
 */
#include "core/kernel/kernel.h"

#include "core/kernel/base_stages.h"
#include "core/kernel/conversion_stages.h"
#include "core/kernel/polynomial_stages.h"

/* PROJ takes differences across this much, to find the convergence. */
#define BY_ANTIMERIDIAN 2e-5

/*
 * Where a coordinate is 0 but for rounding, as on the axes of a polar map, it takes the peer's
 * value, so that it prints with the same sign. So does the easting beside the antimeridian, whose
 * last bits decide between a convergence of 180 and -180 degrees. The central meridian is exactly
 * 0 in any implementation, and by the antipode the peer might fail.
 *
 * A pole's longitude is all rounding, and GDAL sizes a raster by whether it comes back from a round
 * trip. So a pole takes the peer's position, and on the way back the peer's longitude.
 */
SIDE_FUNCTION ms_pair with_peers_zeros(bool inverse, const ms_peer *peer, ms_pair from, double x,
                                       double y) {
    double size = fabs(x) + fabs(y), noise = MS_NOISE * (1 + size);
    if (!(size < 1e3))
        return (ms_pair){x, y};
    bool is_pole = fabs(inverse ? y : from.y) > M_PI_2 - noise;
    bool is_opposite = !inverse && fabs(remainder(from.x, 2 * M_PI)) > M_PI - BY_ANTIMERIDIAN;
    double most_x = is_opposite ? BY_ANTIMERIDIAN * (1 + y * y) : noise;
    bool asks_x = fabs(x) < most_x && !inverse && from.x != 0, asks_y = fabs(y) < noise;
    if (!(is_pole || asks_x || asks_y))
        return (ms_pair){x, y};
    ms_pair theirs = peer->at(peer->data, inverse, from);
    if (is_pole && isfinite(theirs.x) && isfinite(theirs.y))
        return (ms_pair){theirs.x, inverse ? y : theirs.y};
    return (ms_pair){asks_x && fabs(theirs.x) < most_x ? theirs.x : x,
                     asks_y && fabs(theirs.y) < noise ? theirs.y : y};
}

/* Only a single point asks the peer. A wider block returns true, to be run again point by point. */
INLINE bool match_zeros(bool inverse, const modster_map *map, mask some, ms_pair from, block *b) {
    if (!map->peer.at)
        return false;
    EACH_WAY (i)
        some |= inverse ? (magnitude(b->y[i]) < 1e-10) | (magnitude(b->y[i]) > M_PI_2 - 1e-10)
                        : magnitude(b->x[i] * b->y[i]) < 1e-10;
    if (MS_LANES > 1 || __builtin_expect(!any(some), 1))
        return any(some);
    ms_pair matched = with_peers_zeros(inverse, &map->peer, from, b->x[0][0], b->y[0][0]);
    set_way(b, 0, (complexes){splat(matched.x), splat(matched.y)});
    return false;
}

INLINE ms_pair pair_of(const block *b) {
    return (ms_pair){b->x[0][0], b->y[0][0]};
}

/* These four return what match_zeros() does. */
INLINE bool unit_forward(const modster_map *map, bool is_wrapped, block *b) {
    ms_pair from = pair_of(b);
    mask opposite = {0};
    EACH_WAY (i)
        opposite |= magnitude(b->x[i]) > M_PI - BY_ANTIMERIDIAN;
    if (!is_wrapped && map->base != MS_BASE_STEREA) /* whose turn is on Gauss's sphere */
        wrap(0, b->x);
    base_forward(map, b);
    if (map->sheet.f.order > 0)
        polynomial_forward(map, b);
    scale_block(b, map->scale);
    return match_zeros(false, map, opposite, from, b);
}

INLINE bool unit_inverse(const modster_map *map, block *b) {
    ms_pair from = pair_of(b);
    scale_block(b, map->inverse_scale);
    if (map->sheet.f.order > 0)
        polynomial_inverse(map, b);
    base_inverse(map, b);
    return match_zeros(true, map, (mask){0}, from, b);
}

INLINE bool framed_forward(const modster_map *map, const ms_frame *frame, block *b) {
    take_angles(frame, b);
    bool has_zeros = unit_forward(map, frame->wraps, b);
    give_positions(frame, b);
    return has_zeros;
}

INLINE bool framed_inverse(const modster_map *map, const ms_frame *frame, block *b) {
    take_positions(frame, b);
    bool has_zeros = unit_inverse(map, b);
    give_angles(frame, b);
    return has_zeros;
}

SIDE_FUNCTION size_t mark_failures(size_t count, ms_arrays points) {
    size_t failures = 0;
    for (size_t i = 0; i < count; i++) {
        bool failed = !(fabs(points.x[i] + points.y[i]) < HUGE_VAL);
        points.x[i] = failed ? HUGE_VAL : points.x[i];
        points.y[i] = failed ? HUGE_VAL : points.y[i];
        failures += failed;
    }
    return failures;
}

/* Runs whole blocks. Returns whether any point may have failed: a sum keeps NaN and infinity. */
INLINE bool run_blocks(bool inverse, const modster_map *map, const ms_frame *frame, size_t count,
                       ms_arrays from, ms_arrays to) {
    real sum = splat(0);
    for (size_t at = 0; at < count; at += BLOCK_POINTS) {
        block b;
        EACH_WAY (i) {
            b.x[i] = load(from.x + at + (size_t)i * MS_LANES);
            b.y[i] = load(from.y + at + (size_t)i * MS_LANES);
        }
        if (__builtin_expect(
                inverse ? framed_inverse(map, frame, &b) : framed_forward(map, frame, &b), 0)) {
            const ms_loops *singly = &map->kernel->point->loops;
            if ((inverse ? singly->inverse : singly->forward)(map, frame, BLOCK_POINTS,
                                                              (ms_arrays){from.x + at, from.y + at},
                                                              (ms_arrays){to.x + at, to.y + at}))
                sum = splat(NAN);
            continue;
        }
        EACH_WAY (i) {
            sum += b.x[i] + b.y[i];
            store(to.x + at + (size_t)i * MS_LANES, b.x[i]);
            store(to.y + at + (size_t)i * MS_LANES, b.y[i]);
        }
    }
    return any(~(magnitude(sum) < HUGE_VAL));
}

typedef bool block_loop(const modster_map *map, const ms_frame *frame, size_t count, ms_arrays from,
                        ms_arrays to);

static bool forward_blocks(const modster_map *map, const ms_frame *frame, size_t count,
                           ms_arrays from, ms_arrays to) {
    return run_blocks(false, map, frame, count, from, to);
}

static bool inverse_blocks(const modster_map *map, const ms_frame *frame, size_t count,
                           ms_arrays from, ms_arrays to) {
    return run_blocks(true, map, frame, count, from, to);
}

static size_t run(block_loop *loop, const modster_map *map, const ms_frame *frame, size_t count,
                  ms_arrays from, ms_arrays to) {
    size_t rest = count % BLOCK_POINTS, whole = count - rest;
    bool failed = whole && loop(map, frame, whole, from, to);
    if (rest) {
        /* Pad with a point just off the centre and its axes, which needs no side function. */
        const double off = 1e-4;
        bool inverse = loop == inverse_blocks;
        double x[BLOCK_POINTS], y[BLOCK_POINTS], lat_0 = map->params.lat_0;
        double pad_x = inverse ? (frame->x_0 + off * frame->a) * frame->from_unit
                               : frame->prime_meridian + frame->lon_0 + 100 * off;
        double pad_y = inverse ? (frame->y_0 + off * frame->a) * frame->from_unit
                               : lat_0 - copysign(10 * off, lat_0);
        for (size_t i = 0; i < BLOCK_POINTS; i++) {
            x[i] = i < rest ? from.x[whole + i] : pad_x;
            y[i] = i < rest ? from.y[whole + i] : pad_y;
        }
        failed |= loop(map, frame, BLOCK_POINTS, (ms_arrays){x, y}, (ms_arrays){x, y});
        memmove(to.x + whole, x, rest * sizeof *x);
        memmove(to.y + whole, y, rest * sizeof *y);
    }
    return failed ? mark_failures(count, to) : 0;
}

static size_t forward(const modster_map *map, const ms_frame *frame, size_t count, ms_arrays from,
                      ms_arrays to) {
    return run(forward_blocks, map, frame, count, from, to);
}

static size_t inverse(const modster_map *map, const ms_frame *frame, size_t count, ms_arrays from,
                      ms_arrays to) {
    return run(inverse_blocks, map, frame, count, from, to);
}

INLINE bool rescale(bool divides, size_t count, const double *from, double *to, double factor,
                    double zero) {
    mask finite = ~(mask){0};
    size_t at = 0;
    for (; at + MS_LANES <= count; at += MS_LANES) {
        real x = (divides ? load(from + at) / factor : load(from + at) * factor) + zero;
        finite &= magnitude(x) < HUGE_VAL;
        store(to + at, x);
    }
    for (; at < count; at++) {
        to[at] = (divides ? from[at] / factor : from[at] * factor) + zero;
        finite &= magnitude(splat(to[at])) < HUGE_VAL;
    }
    return !any(~finite);
}

static bool multiply(size_t count, const double *from, double *to, double factor, double zero) {
    return rescale(false, count, from, to, factor, zero);
}

static bool divide(size_t count, const double *from, double *to, double factor, double zero) {
    return rescale(true, count, from, to, factor, zero);
}

/* Whole blocks. `kind` and `inverse` are constants, so that each pair gets a loop of its own. */
INLINE bool convert_as(ms_conversion_kind kind, bool inverse, const ms_conversion *c, size_t count,
                       double *const from[3], double *const to[3]) {
    bool has_z = ms_changes_z(kind);
    real sum = splat(0);
    for (size_t at = 0; at < count; at += BLOCK_POINTS) {
        block b;
        real z[MS_WAYS];
        EACH_WAY (i) {
            b.x[i] = load(from[0] + at + (size_t)i * MS_LANES);
            b.y[i] = load(from[1] + at + (size_t)i * MS_LANES);
            z[i] = has_z ? load(from[2] + at + (size_t)i * MS_LANES) : splat(0);
        }
        if (kind == MS_AFFINE)
            affine(c, &b, z);
        else if (inverse)
            convert_inverse(kind, c, &b, z);
        else
            convert_forward(kind, c, &b, z);
        EACH_WAY (i) {
            sum += b.x[i] + b.y[i] + z[i];
            store(to[0] + at + (size_t)i * MS_LANES, b.x[i]);
            store(to[1] + at + (size_t)i * MS_LANES, b.y[i]);
            if (has_z)
                store(to[2] + at + (size_t)i * MS_LANES, z[i]);
        }
    }
    return !any(~(magnitude(sum) < HUGE_VAL));
}

static bool convert_blocks(const ms_conversion *c, size_t count, double *const from[3],
                           double *const to[3]) {
#define EITHER_WAY(kind)                                                                           \
    case kind:                                                                                     \
        return c->inverse ? convert_as(kind, true, c, count, from, to)                             \
                          : convert_as(kind, false, c, count, from, to)
    switch (c->kind) {
        EITHER_WAY(MS_ANGLES);
        EITHER_WAY(MS_GEOCENTRIC);
        EITHER_WAY(MS_MERCATOR);
        EITHER_WAY(MS_TRANSVERSE_MERCATOR);
        EITHER_WAY(MS_EQUAL_AREA);
    default:
        return convert_as(MS_AFFINE, false, c, count, from, to);
    }
#undef EITHER_WAY
}

static bool convert(const ms_conversion *c, size_t count, double *const from[3],
                    double *const to[3]) {
    size_t rest = count % BLOCK_POINTS, whole = count - rest;
    bool finite = !whole || convert_blocks(c, whole, from, to);
    if (rest) {
        int axes = ms_changes_z(c->kind) ? 3 : 2;
        double padded[3][BLOCK_POINTS], *const both[3] = {padded[0], padded[1], padded[2]};
        for (int k = 0; k < axes; k++)
            for (size_t i = 0; i < BLOCK_POINTS; i++)
                padded[k][i] = from[k][whole + (i < rest ? i : 0)];
        finite &= convert_blocks(c, BLOCK_POINTS, both, both);
        for (int k = 0; k < axes; k++)
            memmove(to[k] + whole, padded[k], rest * sizeof(double));
    }
    return finite;
}

#if MS_LANES > 1

const ms_loops MS_KERNEL_NAME = {forward, inverse, multiply, divide, convert};

#else

INLINE block block_of(double x, double y) {
    return (block){{splat(x)}, {splat(y)}};
}

static ms_pair point_framed_forward(const modster_map *map, const ms_frame *frame, double lon,
                                    double lat) {
    block b = block_of(lon, lat);
    framed_forward(map, frame, &b);
    return pair_of(&b);
}

static ms_pair point_framed_inverse(const modster_map *map, const ms_frame *frame, double x,
                                    double y) {
    block b = block_of(x, y);
    framed_inverse(map, frame, &b);
    return pair_of(&b);
}

static ms_pair point_forward(const modster_map *map, double lambda, double phi) {
    block b = block_of(lambda, phi);
    unit_forward(map, false, &b);
    return pair_of(&b);
}

static ms_pair point_inverse(const modster_map *map, double x, double y) {
    block b = block_of(x, y);
    unit_inverse(map, &b);
    return pair_of(&b);
}

static ms_pair point_base(const modster_map *map, double lambda, double phi) {
    block b = block_of(lambda, phi);
    wrap(0, b.x);
    base_forward(map, &b);
    return pair_of(&b);
}

static ms_half_angle point_centre(const modster_map *map) {
    block b = block_of(0, map->params.lat_0);
    half_angles chi;
    conformal_latitudes(&map->ellipsoid, b.y, &chi);
    if (map->base == MS_BASE_STEREA)
        onto_gauss_sphere(&map->gauss, b.x, &chi);
    return (ms_half_angle){chi.u[0][0], chi.v[0][0]};
}

const ms_points MS_KERNEL_NAME = {{forward, inverse, multiply, divide, convert},
                                  point_framed_forward,
                                  point_framed_inverse,
                                  point_forward,
                                  point_inverse,
                                  point_base,
                                  point_centre};

#endif
