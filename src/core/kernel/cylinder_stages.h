/* Between a sphere and its Mercator and transverse Mercator maps, and between two spheres. */
#ifndef MS_CYLINDER_STAGES_H
#define MS_CYLINDER_STAGES_H

#include "core/kernel/exponential.h"
#include "core/kernel/sphere_stages.h"

/* psi = log(v / u). At a pole it is large and finite, as if the tangent were 1e-30. */
INLINE void isometric_latitudes(const half_angles *chi, real *psi) {
    reduced_ratio reduced[MS_WAYS];
    EACH_WAY (i)
        reduced[i] = reduce_ratio(chi->v[i] + 1e-30, chi->u[i] + 1e-30);
    EACH_WAY (i)
        psi[i] = logarithm_of(reduced[i]);
}

/* The latitudes whose isometric latitudes are psi. */
INLINE void from_isometric(const real *psi, directions *chi) {
    real t[MS_WAYS];
    EACH_WAY (i)
        t[i] = times_exponential(splat(1), -magnitude(psi[i]));
    EACH_WAY (i) {
        chi->cos[i] = t[i] + t[i];
        chi->sin[i] = flip(mad(-t[i], t[i], splat(1)), sign_of(psi[i]));
        chi->length[i] = mad(t[i], t[i], splat(1));
    }
}

/* psi becomes (1 + excess) psi + c. Only the small change goes through the exponential. */
INLINE void stretch_latitudes(double excess, double c, half_angles *chi) {
    real psi[MS_WAYS];
    isometric_latitudes(chi, psi);
    EACH_WAY (i)
        chi->v[i] = times_exponential(chi->v[i], mad(psi[i], splat(excess), splat(c)));
}

/* From the conformal sphere to Gauss's, where the longitude may be past pi. */
INLINE void onto_gauss_sphere(const ms_gauss *gauss, real *lambda, half_angles *chi) {
    EACH_WAY (i)
        lambda[i] = mad(lambda[i], splat(gauss->excess), lambda[i]);
    stretch_latitudes(gauss->excess, gauss->c, chi);
}

INLINE void off_gauss_sphere(const ms_gauss *gauss, real *lambda, directions *chi) {
    half_angles half;
    EACH_WAY (i) {
        lambda[i] = mad(lambda[i], splat(gauss->back_excess), lambda[i]);
        /* Dividing by the length keeps the far side of a stereographic from overflowing. */
        real small = chi->cos[i] / (chi->length[i] + magnitude(chi->sin[i]));
        half.u[i] = pick(chi->sin[i] < 0, splat(1), small);
        half.v[i] = pick(chi->sin[i] < 0, small, splat(1));
    }
    stretch_latitudes(gauss->back_excess, -gauss->c * (1 + gauss->back_excess), &half);
    directions_of(&half, chi);
}

/* A point of the sphere as a vector, with `ahead` towards longitude 0 on the equator. */
typedef struct vectors {
    real ahead[MS_WAYS], east[MS_WAYS], north[MS_WAYS], length[MS_WAYS];
} vectors;

INLINE void vectors_at(const real *lambda, const directions *chi, vectors *v) {
    directions turn;
    directions_at(lambda, &turn);
    EACH_WAY (i) {
        v->ahead[i] = chi->cos[i] * turn.cos[i];
        v->east[i] = chi->cos[i] * turn.sin[i];
        v->north[i] = chi->sin[i] * turn.length[i];
        v->length[i] = chi->length[i] * turn.length[i];
    }
}

/* The square of the distance from the axis of the transverse cylinder. */
INLINE real off_axis(const vectors *v, int way) {
    return norm((complexes){v->ahead[way], v->north[way]});
}

/*
 * (8-1) and (8-3), from the equator. The logarithm in x = atanh(east / length) is arranged so that
 * nothing cancels by the two singular points, and so that the central meridian is exactly 0.
 */
INLINE void transverse_forward(const vectors *v, block *b) {
    reduced_ratio across[MS_WAYS];
    octant around[MS_WAYS];
    EACH_WAY (i) {
        real r2 = off_axis(v, i), east = magnitude(v->east[i]);
        across[i] = reduce_ratio(mad(east + east, v->length[i] + east, r2), r2);
        around[i] = octant_of(v->north[i], v->ahead[i]);
    }
    EACH_WAY (i) {
        b->x[i] = flip(0.5 * logarithm_of(across[i]), sign_of(v->east[i]));
        b->y[i] = angle_of(around[i]);
    }
}

/* (8-6) and (8-7), for |y| up to pi: Mercator's inverse on its side. x becomes lambda. */
INLINE void transverse_inverse(block *b, directions *chi) {
    directions across;
    vectors turned;
    octant reduced[MS_WAYS];
    from_isometric(b->x, &across);
    vectors_at(b->y, &across, &turned);
    EACH_WAY (i) {
        chi->cos[i] = root(off_axis(&turned, i));
        chi->sin[i] = turned.east[i];
        chi->length[i] = turned.length[i];
        reduced[i] = octant_of(turned.north[i], turned.ahead[i]);
    }
    EACH_WAY (i)
        b->x[i] = angle_of(reduced[i]);
}

#endif
