/* Between longitude and latitude and the stereographic. See core/conformal.h for the notation. */
#ifndef MS_SPHERE_STAGES_H
#define MS_SPHERE_STAGES_H

#include "core/angle.h"
#include "core/kernel/block.h"
#include "core/kernel/trig.h"
#include "core/map.h"

/* As ms_direction. */
typedef struct directions {
    real cos[MS_WAYS], sin[MS_WAYS], length[MS_WAYS];
} directions;

SIDE_FUNCTION void exact_conformal_terms(double e, real s, real out[2]) {
    out[0] = out[1] = s;
    EACH_LANE (lane) {
        double p, d;
        ms_conformal_terms(e, s[lane], &p, &d);
        out[0][lane] = p;
        out[1][lane] = d;
    }
}

SIDE_FUNCTION real exact_geodetic_term(double e, real S) {
    EACH_LANE (lane)
        S[lane] = ms_geodetic_term(e, S[lane]);
    return S;
}

/* The Earth's number of terms gets a copy of its own, unrolled. */
INLINE real ellipsoid_series(const ms_ellipsoid *ellipsoid, real x, const double *c) {
    if (__builtin_expect(ellipsoid->terms == 6, 1))
        return series(x, c, 6);
    return ellipsoid->terms ? series(x, c, ellipsoid->terms) : splat(0);
}

INLINE void conformal_latitudes(const ms_ellipsoid *ellipsoid, const real *phi, directions *chi) {
    EACH_WAY (i)
        sine_cosine(phi[i], &chi->sin[i], &chi->cos[i]);
    EACH_WAY (i) {
        real s = chi->sin[i];
        real p = ellipsoid_series(ellipsoid, s * s, ellipsoid->p);
        real d = ellipsoid_series(ellipsoid, s * s, ellipsoid->d);
        if (__builtin_expect(ellipsoid->exact, 0)) {
            real terms[2];
            exact_conformal_terms(ellipsoid->e, s, terms);
            p = terms[0];
            d = terms[1];
        }
        chi->sin[i] = mad(s, p, s);
        chi->length[i] = 1 + d;
    }
}

/* phi = atan2(sin chi (1 + g), cos chi), in place of the series (3-5) or the iteration (3-4). */
INLINE void geodetic_latitudes(const ms_ellipsoid *ellipsoid, const directions *chi, real *phi) {
    real north[MS_WAYS];
    octant reduced[MS_WAYS];
    EACH_WAY (i) {
        real S = chi->sin[i] / chi->length[i];
        real g = __builtin_expect(ellipsoid->exact, 0)
                     ? exact_geodetic_term(ellipsoid->e, S)
                     : ellipsoid_series(ellipsoid, S * S, ellipsoid->g);
        north[i] = mad(chi->sin[i], g, chi->sin[i]);
    }
    EACH_WAY (i)
        reduced[i] = octant_of(north[i], chi->cos[i]);
    EACH_WAY (i)
        phi[i] = angle_of(reduced[i]);
}

/*
 * (26-18), (26-20) and (26-21): turn the point's vector so that the centre is up, and project.
 *
 * The divisor 1 + up of (26-18), here the height, cancels on the far side. Half the squared chord
 * to the antipode is the same number and does not. The vectors keep their lengths, which divide
 * out.
 */
INLINE void stereographic_forward(ms_direction centre, const directions *chi, block *b) {
    real sin_l[MS_WAYS], cos_l[MS_WAYS];
    EACH_WAY (i)
        sine_cosine(b->x[i], &sin_l[i], &cos_l[i]);
    EACH_WAY (i) {
        real ahead = chi->cos[i] * cos_l[i];
        real east = chi->cos[i] * sin_l[i] * centre.length;
        real north = centre.cos * chi->sin[i] - centre.sin * ahead; /* not fused: 0 at the centre */
        real length = chi->length[i] * centre.length;
        real height = mad(splat(centre.cos), ahead, mad(splat(centre.sin), chi->sin[i], length));
        real factor = 2 / height;
        mask far = height < length;
        if (__builtin_expect(any(far), 0)) {
            real chord2 = mad(height, height, mad(east, east, north * north));
            factor = pick(far, require(chord2 >= MS_HAIR * MS_HAIR, 4 * length) / chord2, factor);
        }
        b->x[i] = east * factor;
        b->y[i] = north * factor;
    }
}

/* (26-14) to (26-17) with no angle between: the vector at z is (x, y, 1 - q) / (1 + q). */
INLINE void stereographic_inverse(ms_direction centre, block *b, directions *chi) {
    octant reduced[MS_WAYS];
    EACH_WAY (i) {
        real q = 0.25 * mad(b->x[i], b->x[i], b->y[i] * b->y[i]);
        real up = require(q < 1e100, 1 - q); /* beyond it, squares would overflow */
        real east = b->x[i] * centre.length;
        real ahead = mad(splat(centre.cos), up, -centre.sin * b->y[i]);
        chi->sin[i] = mad(splat(centre.sin), up, centre.cos * b->y[i]);
        chi->cos[i] = root(mad(east, east, ahead * ahead));
        chi->length[i] = mad(q, splat(centre.length), splat(centre.length));
        reduced[i] = octant_of(east, ahead);
    }
    EACH_WAY (i)
        b->x[i] = angle_of(reduced[i]);
}

#endif
