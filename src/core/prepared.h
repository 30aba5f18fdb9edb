/* A prepared map, as the kernels and the plugin see it. */
#ifndef MS_PREPARED_H
#define MS_PREPARED_H

#include "core/conformal.h"
#include "core/cylinder.h"
#include "core/peer.h"
#include "core/sheet.h"

#include <modster/map.h>

/*
 * What surrounds the unit map, which takes longitudes from the central meridian and gives lengths
 * in units of a:
 *
 *     lambda = wrap(wrap(lon) - prime_meridian - lon_0),    x = from_unit (a x' + x_0).
 *
 * The operations and their order are fixed, so that a caller who does this arithmetic itself for
 * single points gets the same bits from an array.
 */
typedef struct ms_frame {
    double lon_0, prime_meridian;
    bool wraps;
    double wrap_shift; /* added before whole turns are taken off, and removed after; 0 is best */
    double a, inverse_a, x_0, y_0;
    double to_unit, from_unit;
} ms_frame;

/* The public bases, and one that only PROJ's operations have. */
typedef enum ms_base {
    MS_BASE_STERE = MODSTER_BASE_STERE,
    MS_BASE_MERC = MODSTER_BASE_MERC,
    MS_BASE_GSTMERC = MODSTER_BASE_GSTMERC,
    MS_BASE_STEREA /* the stereographic of Gauss's sphere */
} ms_base;

struct modster_map {
    const struct ms_kernel *kernel;
    modster_params params;
    ms_base base;
    ms_frame frame;
    ms_ellipsoid ellipsoid;
    ms_direction centre;
    ms_half_angle half_centre;
    ms_cylinder cylinder;
    ms_gauss gauss;
    double antipode_rim; /* |z|^2 on the base stereographic, past which a point is refused */
    ms_peer peer;        /* it decides the sign of what is 0 but for rounding */
    double scale, inverse_scale;   /* the last factor of the unit map */
    double complex inverse_linear; /* 1 / c_1 */
    double radius;                 /* in the unit of a; HUGE_VAL if there is none */
    double rim;                    /* the same as |f(z)|^2 */
    ms_sheet sheet;                /* its polynomial has order 0 in a plain stereographic */
};

#endif
