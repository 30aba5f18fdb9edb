/* The conversions of core/conversion.h, one small function for each direction. */
#ifndef MS_CONVERSION_STAGES_H
#define MS_CONVERSION_STAGES_H

#include "core/conversion.h"
#include "core/kernel/cylinder_stages.h"
#include "core/kernel/frame.h"

/* Within this angle of a pole, longitude is mostly rounding. */
#define BY_POLE 1e-5

/* Refuses the points with a coordinate that is 0 but for rounding, in units of `size`. */
INLINE void refuse_zeros(const real *v, double size, block *b) {
    EACH_WAY (i)
        b->x[i] = require(magnitude(v[i]) > 4 * MS_NOISE * size, b->x[i]);
}

INLINE void sines_and_cosines(const real *angle, directions *d) {
    directions_at(angle, d);
    EACH_WAY (i) {
        real factor = 1 / d->length[i];
        d->cos[i] *= factor;
        d->sin[i] *= factor;
    }
}

INLINE void geocentric_forward(const ms_conversion *c, block *b, real *z) {
    directions lambda, phi;
    double a = c->frame.a, es = c->geocentric.es;
    sines_and_cosines(b->y, &phi);
    sines_and_cosines(b->x, &lambda);
    EACH_WAY (i) {
        real N = a / root(mad(-es * phi.sin[i], phi.sin[i], splat(1)));
        real p = require(magnitude(z[i]) < a, (N + z[i]) * phi.cos[i]);
        b->x[i] = p * lambda.cos[i];
        b->y[i] = p * lambda.sin[i];
        z[i] = mad(N, splat(1 - es), z[i]) * phi.sin[i];
    }
    refuse_zeros(b->x, a, b);
    refuse_zeros(b->y, a, b);
    refuse_zeros(z, a, b);
}

/* One step of Bowring's method (Survey Review 23, 1976), which is where the usual code stops. */
INLINE void geocentric_inverse(const ms_conversion *c, block *b, real *z) {
    double es = c->geocentric.es, minor = c->geocentric.b;
    real p[MS_WAYS], up[MS_WAYS], out[MS_WAYS];
    octant lambda[MS_WAYS], phi[MS_WAYS];
    mask usual[MS_WAYS];
    EACH_WAY (i) {
        p[i] = root(norm(way_of(b, i))) * c->frame.inverse_a;
        lambda[i] = octant_of(b->y[i], b->x[i]);
    }
    EACH_WAY (i) {
        real s = z[i] * c->frame.inverse_a, t = p[i] * minor, r2 = mad(s, s, t * t);
        real cube = es / (r2 * root(r2));
        usual[i] = (r2 > 0.25) & (r2 < 4);
        up[i] = mad(s * s * s * (1 / minor), cube, s);
        out[i] = mad(-t * t * t, cube, p[i]);
    }
    EACH_WAY (i) {
        /* h = p / cos phi - N, over one divisor. */
        real out2 = out[i] * out[i], w = root(mad(up[i] * up[i], splat(1 - es), out2));
        z[i] = c->frame.a * root(mad(up[i], up[i], out2)) * mad(p[i], w, -out[i]) / (out[i] * w);
        phi[i] = octant_ahead(up[i], out[i]);
    }
    EACH_WAY (i) {
        b->x[i] = require(usual[i], angle_of(lambda[i]));
        b->y[i] = angle_of(phi[i]);
    }
}

INLINE real affine_row(const double *row, real x, real y, real z) {
    return mad(x, splat(row[0]), mad(y, splat(row[1]), mad(z, splat(row[2]), splat(row[3]))));
}

INLINE void affine(const ms_conversion *c, block *b, real *z) {
    const double farthest = 1e8;
    EACH_WAY (i) {
        real X = b->x[i], Y = b->y[i], Z = z[i];
        X = require(magnitude(X) + magnitude(Y) + magnitude(Z) < farthest, X);
        b->x[i] = affine_row(c->affine[0], X, Y, Z);
        b->y[i] = affine_row(c->affine[1], X, Y, Z);
        z[i] = affine_row(c->affine[2], X, Y, Z);
    }
    refuse_zeros(b->x, farthest, b);
    refuse_zeros(b->y, farthest, b);
    refuse_zeros(z, farthest, b);
}

/* (7-6) and (7-7). Towards a pole the scale magnifies the rounding of the latitude. */
INLINE void mercator_forward(const ms_conversion *c, block *b) {
    half_angles chi;
    conformal_latitudes(&c->mercator.ellipsoid, b->y, &chi);
    EACH_WAY (i)
        b->x[i] = require(magnitude(b->y[i]) < 89 * MS_DEGREE, b->x[i]);
    isometric_latitudes(&chi, b->y);
    scale_block(b, c->mercator.scale);
}

INLINE void mercator_inverse(const ms_conversion *c, block *b) {
    directions chi;
    EACH_WAY (i) {
        b->x[i] /= c->mercator.scale; /* the last bit decides the side of the antimeridian */
        b->x[i] = require(magnitude(b->x[i]) <= MS_MAX_LONGITUDE, b->x[i]);
        b->y[i] *= 1 / c->mercator.scale;
    }
    from_isometric(b->y, &chi);
    geodetic_latitudes(&c->mercator.ellipsoid, &chi, b->y);
}

/* The sine and cosine of 2 xi, and the hyperbolic ones of 2 eta. */
typedef struct doubled {
    real sin[MS_WAYS], cos[MS_WAYS], sinh[MS_WAYS], cosh[MS_WAYS];
} doubled;

/* Adds the sum of c_j sin 2 j zeta to zeta = y + i x, by Clenshaw's recurrence. */
INLINE void add_krueger(const double *c, const doubled *d, block *b) {
    EACH_WAY (i) {
        complexes twice_cos = {2 * d->cos[i] * d->cosh[i], -2 * d->sin[i] * d->sinh[i]};
        complexes sum = {splat(c[MS_SERIES_TERMS - 1]), splat(0)}, before = {splat(0), splat(0)};
#pragma GCC unroll 8
        for (int j = MS_SERIES_TERMS - 2; j >= 0; j--) {
            complexes next = horner_step(sum, twice_cos, (complexes){c[j] - before.x, -before.y});
            before = sum;
            sum = next;
        }
        sum = times(sum, (complexes){d->sin[i] * d->cosh[i], d->cos[i] * d->sinh[i]});
        b->y[i] += sum.x;
        b->x[i] += sum.y;
    }
}

/* Far from the central meridian the series magnifies rounding, and behind a pole lies a seam. */
INLINE void refuse_far_from_meridian(block *b) {
    EACH_WAY (i)
        b->x[i] = require((magnitude(b->x[i]) < 1.5) & (magnitude(b->y[i]) < 3.1), b->x[i]);
}

INLINE void transverse_mercator_forward(const ms_conversion *c, block *b) {
    half_angles half;
    directions chi;
    vectors v;
    doubled d;
    conformal_latitudes(&c->mercator.ellipsoid, b->y, &half);
    directions_of(&half, &chi);
    vectors_at(b->x, &chi, &v);
    EACH_WAY (i) {
        real factor = 2 / off_axis(&v, i), ahead = v.ahead[i] * factor, east = v.east[i] * factor;
        d.sin[i] = ahead * v.north[i];
        d.cos[i] = mad(ahead, v.ahead[i], splat(-1));
        d.sinh[i] = east * v.length[i];
        d.cosh[i] = mad(east, v.east[i], splat(1));
    }
    transverse_forward(&v, b);
    refuse_far_from_meridian(b);
    add_krueger(c->mercator.krueger, &d, b);
    EACH_WAY (i)
        b->y[i] -= c->mercator.xi_0;
    scale_block(b, c->mercator.scale);
}

INLINE void transverse_mercator_inverse(const ms_conversion *c, block *b) {
    directions xi, chi;
    doubled d;
    scale_block(b, 1 / c->mercator.scale);
    EACH_WAY (i)
        b->y[i] += c->mercator.xi_0;
    refuse_far_from_meridian(b);
    sines_and_cosines(b->y, &xi);
    EACH_WAY (i)
        d.cosh[i] = times_exponential(splat(0.5), b->x[i] + b->x[i]);
    EACH_WAY (i) {
        real falling = 0.25 / d.cosh[i];
        d.sinh[i] = d.cosh[i] - falling;
        d.cosh[i] += falling;
        d.sin[i] = 2 * xi.sin[i] * xi.cos[i];
        d.cos[i] = (xi.cos[i] - xi.sin[i]) * (xi.cos[i] + xi.sin[i]);
    }
    add_krueger(c->mercator.krueger, &d, b);
    transverse_inverse(b, &chi);
    geodetic_latitudes(&c->mercator.ellipsoid, &chi, b->y);
}

/*
 * The usual formulas go through sin beta, which loses digits by the poles, and divide by 1 + cos c,
 * which does by the antipode.
 */
INLINE mask equal_area_is_sound(real cos_beta, real one_and_cos_c) {
    return (cos_beta > 0.02) & (one_and_cos_c > 0.1);
}

/* (24-17) to (24-19), which hold for a polar centre too. */
INLINE void equal_area_forward(const ms_conversion *c, block *b) {
    directions lambda, beta;
    real sin_1 = splat(c->equal_area.sin_1), cos_1 = splat(c->equal_area.cos_1);
    sines_and_cosines(b->y, &beta);
    sines_and_cosines(b->x, &lambda);
    EACH_WAY (i) {
        beta.sin[i] *= SERIES(beta.sin[i] * beta.sin[i], c->equal_area.authalic);
        beta.cos[i] = root(mad(-beta.sin[i], beta.sin[i], splat(1)));
    }
    EACH_WAY (i) {
        real ahead = beta.cos[i] * lambda.cos[i];
        real below = mad(cos_1, ahead, mad(sin_1, beta.sin[i], splat(1)));
        real B = require(equal_area_is_sound(beta.cos[i], below), root(2 / below));
        b->x[i] = B * c->equal_area.x_scale * (beta.cos[i] * lambda.sin[i]);
        b->y[i] = B * c->equal_area.y_scale * mad(cos_1, beta.sin[i], -sin_1 * ahead);
    }
}

/* (24-26) to (24-30), with no angle between. Within a hair of the centre, others give the centre.
 */
INLINE void equal_area_inverse(const ms_conversion *c, block *b) {
    directions beta;
    real sin_1 = splat(c->equal_area.sin_1), cos_1 = splat(c->equal_area.cos_1);
    octant lambda[MS_WAYS], reduced[MS_WAYS];
    mask sound[MS_WAYS];
    EACH_WAY (i) {
        real x = b->x[i] * (1 / c->equal_area.x_scale), y = b->y[i] * (1 / c->equal_area.y_scale);
        real rho2 = norm((complexes){x, y}), up = mad(rho2, splat(-0.5), splat(1));
        real shrink = root(mad(rho2, splat(-0.25), splat(1))), east = x * shrink,
             north = y * shrink;
        real ahead = mad(cos_1, up, -sin_1 * north);
        beta.sin[i] = mad(sin_1, up, cos_1 * north);
        beta.cos[i] = root(norm((complexes){ahead, east}));
        sound[i] = equal_area_is_sound(beta.cos[i], 1 + up) & (rho2 > 4 * MS_HAIR * MS_HAIR);
        lambda[i] = octant_of(east, ahead);
    }
    EACH_WAY (i)
        reduced[i] = octant_ahead(beta.sin[i], beta.cos[i]);
    EACH_WAY (i) {
        real rest = SERIES(beta.sin[i] * beta.sin[i], c->equal_area.geodetic);
        b->x[i] = require(sound[i], angle_of(lambda[i]));
        b->y[i] = mad(beta.sin[i] * beta.cos[i], rest, angle_of(reduced[i]));
    }
}

/* `kind` is a constant here and below. */
INLINE void convert_forward(ms_conversion_kind kind, const ms_conversion *c, block *b, real *z) {
    take_angles(&c->frame, b);
    if (kind == MS_ANGLES)
        return;
    if (kind != MS_MERCATOR && !c->frame.wraps)
        wrap(0, b->x);
    if (kind == MS_GEOCENTRIC) {
        geocentric_forward(c, b, z);
        return;
    }
    if (kind == MS_MERCATOR)
        mercator_forward(c, b);
    else if (kind == MS_TRANSVERSE_MERCATOR)
        transverse_mercator_forward(c, b);
    else
        equal_area_forward(c, b);
    refuse_zeros(b->x, 1, b);
    refuse_zeros(b->y, 1, b);
    give_positions(&c->frame, b);
}

INLINE void convert_inverse(ms_conversion_kind kind, const ms_conversion *c, block *b, real *z) {
    if (kind != MS_ANGLES && kind != MS_GEOCENTRIC)
        take_positions(&c->frame, b);
    if (kind == MS_GEOCENTRIC)
        geocentric_inverse(c, b, z);
    else if (kind == MS_MERCATOR)
        mercator_inverse(c, b);
    else if (kind == MS_TRANSVERSE_MERCATOR)
        transverse_mercator_inverse(c, b);
    else if (kind == MS_EQUAL_AREA)
        equal_area_inverse(c, b);
    if (kind != MS_ANGLES) {
        EACH_WAY (i)
            b->x[i] = require(magnitude(b->y[i]) < M_PI_2 - BY_POLE, b->x[i]);
        refuse_zeros(b->y, 1, b);
    }
    give_angles(&c->frame, b);
}

#endif
