/* Between longitude and latitude and the stereographic. See core/conformal.h for the notation. */
#ifndef MS_SPHERE_STAGES_H
#define MS_SPHERE_STAGES_H

#include "core/angle.h"
#include "core/kernel/block.h"
#include "core/kernel/trig.h"
#include "core/prepared.h"

/* As ms_half_angle and ms_direction. */
typedef struct half_angles {
    real u[MS_WAYS], v[MS_WAYS];
} half_angles;

typedef struct directions {
    real cos[MS_WAYS], sin[MS_WAYS], length[MS_WAYS];
} directions;

INLINE void directions_of(const half_angles *half, directions *chi) {
    EACH_WAY (i) {
        real u = half->u[i], v = half->v[i];
        chi->cos[i] = (u + u) * v;
        chi->sin[i] = (v - u) * (v + u);
        chi->length[i] = mad(u, u, v * v);
    }
}

/* For angles up to pi and a little. */
INLINE void directions_at(const real *angle, directions *d) {
    EACH_WAY (i) {
        real s, c;
        half_tangent(angle[i], &s, &c);
        d->cos[i] = (c - s) * (c + s);
        d->sin[i] = (s + s) * c;
        d->length[i] = mad(s, s, c * c);
    }
}

SIDE_FUNCTION complexes flat_half_angle(const ms_ellipsoid *ellipsoid, real phi) {
    complexes uv = {phi, phi};
    EACH_LANE (lane) {
        ms_half_angle chi = ms_exact_half_angle(ellipsoid->e, phi[lane]);
        uv.x[lane] = chi.u;
        uv.y[lane] = chi.v;
    }
    return uv;
}

SIDE_FUNCTION real flat_geodetic_term(double e, real S) {
    EACH_LANE (lane)
        S[lane] = ms_geodetic_term(e, S[lane]);
    return S;
}

/* Each number of terms gets a copy of its own, unrolled. */
INLINE void half_angles_by_series(const ms_ellipsoid *ellipsoid, int terms, const real *phi,
                                  half_angles *chi) {
    EACH_WAY (i) {
        real north = M_PI_2 - phi[i], south = M_PI_2 + phi[i];
        real q = phi[i] * series(phi[i] * phi[i], ellipsoid->q, terms);
        chi->u[i] = mad(north, q, north);
        chi->v[i] = mad(-south, q, south);
    }
}

INLINE void conformal_latitudes(const ms_ellipsoid *ellipsoid, const real *phi, half_angles *chi) {
    if (__builtin_expect(ellipsoid->q_terms == MS_FEW_Q_TERMS, 1)) {
        half_angles_by_series(ellipsoid, MS_FEW_Q_TERMS, phi, chi);
    } else if (!ellipsoid->exact) {
        half_angles_by_series(ellipsoid, MS_MAX_Q_TERMS, phi, chi);
    } else {
        EACH_WAY (i) {
            complexes uv = flat_half_angle(ellipsoid, phi[i]);
            chi->u[i] = uv.x;
            chi->v[i] = uv.y;
        }
    }
}

/* phi = atan2(sin chi (1 + g), cos chi), in place of the series (3-5) or the iteration (3-4). */
INLINE void geodetic_latitudes(const ms_ellipsoid *ellipsoid, const directions *chi, real *phi) {
    real S[MS_WAYS], g[MS_WAYS];
    octant reduced[MS_WAYS];
    EACH_WAY (i)
        S[i] = chi->sin[i] / chi->length[i];
    if (__builtin_expect(ellipsoid->g_terms == MS_FEW_G_TERMS, 1)) {
        EACH_WAY (i)
            g[i] = series(S[i] * S[i], ellipsoid->g, MS_FEW_G_TERMS);
    } else {
        EACH_WAY (i)
            g[i] = ellipsoid->exact ? flat_geodetic_term(ellipsoid->e, S[i])
                                    : series(S[i] * S[i], ellipsoid->g, MS_MAX_G_TERMS);
    }
    EACH_WAY (i)
        reduced[i] = octant_ahead(mad(chi->sin[i], g[i], chi->sin[i]), chi->cos[i]);
    EACH_WAY (i)
        phi[i] = angle_of(reduced[i]);
}

/*
 * (26-18), (26-20) and (26-21) in half angles, where they are z = 2 n h / |h|^2 with
 *
 *     n = sin(lambda/2) cos((chi + chi_1)/2) + i cos(lambda/2) sin((chi - chi_1)/2),
 *     h = cos(lambda/2) cos((chi - chi_1)/2) + i sin(lambda/2) sin((chi + chi_1)/2).
 *
 * |n| and |h| are the sine and cosine of half the distance from the centre, so nothing cancels on
 * the far side. Any factor common to an angle's sine and cosine divides out: only tangents are
 * needed. No product with the centre is fused, so that the centre lands on exactly 0, 0.
 */
INLINE void stereographic_forward(const modster_map *map, const half_angles *chi, block *b) {
    ms_half_angle centre = map->half_centre;
    real sin_l[MS_WAYS], cos_l[MS_WAYS];
    EACH_WAY (i)
        half_tangent(b->x[i], &sin_l[i], &cos_l[i]);
    EACH_WAY (i) {
        real uv = chi->u[i] * centre.v, vu = chi->v[i] * centre.u;
        real uu = chi->u[i] * centre.u, vv = chi->v[i] * centre.v;
        complexes n = {sin_l[i] * (vu + uv), cos_l[i] * (vu - uv)};
        complexes h = {cos_l[i] * (vv + uu), sin_l[i] * (vv - uu)};
        complexes nh = times(n, h);
        real factor = 2 / norm(h);
        complexes z = {nh.x * factor, nh.y * factor};
        set_way(b, i, (complexes){require(norm(z) <= map->antipode_rim, z.x), z.y});
    }
}

/* (26-14) to (26-17) with no angle between: the vector at z is (x, y, 1 - q) / (1 + q). */
INLINE void stereographic_inverse(ms_direction centre, block *b, directions *chi) {
    octant reduced[MS_WAYS];
    EACH_WAY (i) {
        real four_q = norm(way_of(b, i));
        real up = mad(four_q, splat(-0.25), splat(1));
        real east = require(four_q < 4e100, b->x[i] * centre.length); /* or squares overflow */
        real ahead = mad(splat(centre.cos), up, -centre.sin * b->y[i]);
        chi->sin[i] = mad(splat(centre.sin), up, centre.cos * b->y[i]);
        chi->cos[i] = root(mad(ahead, ahead, east * east));
        chi->length[i] = mad(four_q, splat(centre.length / 4), splat(centre.length));
        reduced[i] = octant_of(east, ahead);
    }
    EACH_WAY (i)
        b->x[i] = angle_of(reduced[i]);
}

#endif
