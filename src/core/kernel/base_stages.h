/* Between longitude and latitude and the base map z. */
#ifndef MS_BASE_STAGES_H
#define MS_BASE_STAGES_H

#include "core/kernel/cylinder_stages.h"
#include "core/kernel/frame.h"

SIDE_FUNCTION block far_mercator_forward(const modster_map *map, block b) {
    half_angles chi;
    conformal_latitudes(&map->ellipsoid, b.y, &chi);
    isometric_latitudes(&chi, b.y);
    EACH_WAY (i) {
        real u = chi.u[i], v = chi.v[i];
        b.x[i] = require(2 * u * v >= MS_HAIR * (u * u + v * v), b.x[i]);
        b.y[i] -= map->cylinder.psi_0;
    }
    return b;
}

SIDE_FUNCTION block far_mercator_inverse(const modster_map *map, block b) {
    directions chi;
    EACH_WAY (i) {
        b.x[i] = require(magnitude(b.x[i]) <= MS_WRAPPED, b.x[i]);
        b.y[i] += map->cylinder.psi_0;
    }
    from_isometric(b.y, &chi);
    geodetic_latitudes(&map->ellipsoid, &chi, b.y);
    return b;
}

/* Each lane takes the shortcut if it is in reach, whatever its neighbours do. */
INLINE void mercator_base(bool inverse, const modster_map *map, block *b) {
    const ms_shortcut *shortcut = inverse ? &map->cylinder.to_phi : &map->cylinder.to_psi;
    block quick;
    mask near[MS_WAYS], far = {0};
    EACH_WAY (i) {
        real t = b->y[i] - shortcut->from;
        near[i] = (magnitude(t) < shortcut->reach) & (magnitude(b->x[i]) <= M_PI);
        far |= ~near[i];
        quick.x[i] = b->x[i];
        quick.y[i] = mad(t, SERIES(t, shortcut->c), splat(shortcut->to));
    }
    if (any(far)) {
        block exact = inverse ? far_mercator_inverse(map, *b) : far_mercator_forward(map, *b);
        EACH_WAY (i) {
            quick.x[i] = pick(near[i], quick.x[i], exact.x[i]);
            quick.y[i] = pick(near[i], quick.y[i], exact.y[i]);
        }
    }
    *b = quick;
}

/* The two bases on Gauss's sphere are functions of their own, which keeps the others short. */
SIDE_FUNCTION block gauss_forward(const modster_map *map, block b) {
    half_angles half;
    conformal_latitudes(&map->ellipsoid, b.y, &half);
    onto_gauss_sphere(&map->gauss, b.x, &half);
    if (map->base == MS_BASE_STEREA) {
        wrap(0, b.x);
        stereographic_forward(map, &half, &b);
        return b;
    }
    directions chi;
    vectors v;
    mask valid[MS_WAYS];
    directions_of(&half, &chi);
    vectors_at(b.x, &chi, &v);
    /* Past a longitude of pi, the ellipsoid would cover the sphere a second time. */
    EACH_WAY (i)
        valid[i] = (magnitude(b.x[i]) <= M_PI - MS_HAIR) &
                   (off_axis(&v, i) >= MS_HAIR * MS_HAIR * v.length[i] * v.length[i]);
    transverse_forward(&v, &b);
    EACH_WAY (i) {
        b.x[i] = require(valid[i], b.x[i] * map->gauss.radius);
        b.y[i] = b.y[i] * map->gauss.radius + map->cylinder.equator;
    }
    return b;
}

SIDE_FUNCTION block gauss_inverse(const modster_map *map, block b) {
    directions chi;
    if (map->base == MS_BASE_STEREA) {
        stereographic_inverse(map->centre, &b, &chi);
    } else {
        EACH_WAY (i) {
            real around = (b.y[i] - map->cylinder.equator) / map->gauss.radius;
            b.x[i] /= map->gauss.radius;
            b.y[i] = require(magnitude(around) <= MS_WRAPPED, around);
        }
        transverse_inverse(&b, &chi);
    }
    off_gauss_sphere(&map->gauss, b.x, &chi);
    geodetic_latitudes(&map->ellipsoid, &chi, b.y);
    return b;
}

/* lambda, phi to z, for |lambda| < MS_WRAPPED. */
INLINE void base_forward(const modster_map *map, block *b) {
    half_angles chi;
    if (__builtin_expect(map->base == MS_BASE_STERE, 1)) {
        conformal_latitudes(&map->ellipsoid, b->y, &chi);
        stereographic_forward(map, &chi, b);
    } else if (map->base == MS_BASE_MERC) {
        mercator_base(false, map, b);
    } else {
        *b = gauss_forward(map, *b);
    }
}

/* z to lambda, phi. */
INLINE void base_inverse(const modster_map *map, block *b) {
    directions chi;
    if (__builtin_expect(map->base == MS_BASE_STERE, 1)) {
        stereographic_inverse(map->centre, b, &chi);
        geodetic_latitudes(&map->ellipsoid, &chi, b->y);
    } else if (map->base == MS_BASE_MERC) {
        mercator_base(true, map, b);
    } else {
        *b = gauss_inverse(map, *b);
    }
}

#endif
