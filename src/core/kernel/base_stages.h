/* Between longitude and latitude and the base map z. */
#ifndef MS_BASE_STAGES_H
#define MS_BASE_STAGES_H

#include "core/kernel/sphere_stages.h"

SIDE_FUNCTION block mercator_forward(const modster_map *map, block b) {
    half_angles chi;
    conformal_latitudes(&map->ellipsoid, b.y, &chi);
    EACH_WAY (i) {
        EACH_LANE (lane) {
            ms_direction point = ms_direction_of((ms_half_angle){chi.u[i][lane], chi.v[i][lane]});
            set_lane(&b, i, lane, ms_mercator_forward(&map->cylinder, b.x[i][lane], point));
        }
    }
    return b;
}

SIDE_FUNCTION block mercator_inverse(const modster_map *map, block b) {
    directions chi = {0};
    EACH_WAY (i) {
        EACH_LANE (lane) {
            ms_direction point;
            b.x[i][lane] = ms_mercator_inverse(&map->cylinder, lane_of(&b, i, lane), &point);
            chi.cos[i][lane] = point.cos;
            chi.sin[i][lane] = point.sin;
            chi.length[i][lane] = point.length;
        }
    }
    geodetic_latitudes(&map->ellipsoid, &chi, b.y);
    return b;
}

/* Each lane takes the shortcut if it is in reach, whatever its neighbours do. */
INLINE void mercator_stage(bool inverse, const modster_map *map, block *b) {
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
        block exact = inverse ? mercator_inverse(map, *b) : mercator_forward(map, *b);
        EACH_WAY (i) {
            quick.x[i] = pick(near[i], quick.x[i], exact.x[i]);
            quick.y[i] = pick(near[i], quick.y[i], exact.y[i]);
        }
    }
    *b = quick;
}

SIDE_FUNCTION block transverse(bool inverse, const ms_cylinder *cylinder, block b) {
    EACH_WAY (i) {
        EACH_LANE (lane) {
            double complex z = lane_of(&b, i, lane);
            set_lane(&b, i, lane,
                     (inverse ? ms_transverse_inverse : ms_transverse_forward)(cylinder, z));
        }
    }
    return b;
}

/* lambda, phi to z, for |lambda| < MS_WRAPPED. */
INLINE void base_forward(const modster_map *map, block *b) {
    half_angles chi;
    if (__builtin_expect(map->params.base == MODSTER_BASE_STERE, 1)) {
        conformal_latitudes(&map->ellipsoid, b->y, &chi);
        stereographic_forward(map->half_centre, &chi, b);
    } else {
        mercator_stage(false, map, b);
        if (map->params.base == MODSTER_BASE_GSTMERC)
            *b = transverse(false, &map->cylinder, *b);
    }
}

/* z to lambda, phi. */
INLINE void base_inverse(const modster_map *map, block *b) {
    directions chi;
    if (__builtin_expect(map->params.base == MODSTER_BASE_STERE, 1)) {
        stereographic_inverse(map->centre, b, &chi);
        geodetic_latitudes(&map->ellipsoid, &chi, b->y);
    } else {
        if (map->params.base == MODSTER_BASE_GSTMERC)
            *b = transverse(true, &map->cylinder, *b);
        mercator_stage(true, map, b);
    }
}

#endif
