/*
 * Stereographic and modified-stereographic maps. Equation numbers are those of J. P. Snyder, Map
 * Projections: A Working Manual (USGS Professional Paper 1395, 1987).
 *
 * Angles are in radians; lengths are in the unit of the semi-major axis a. Nothing here needs PROJ.
 */
#ifndef MODSTER_MAP_H
#define MODSTER_MAP_H

#include <modster/status.h>

#include <stdbool.h>
#include <stddef.h>

#define MODSTER_MAX_ORDER 32

/* Room for any text that modster_params_format() writes. */
#define MODSTER_DEFINITION_SIZE 2560

/* The conformal map under the polynomial. */
typedef enum modster_base {
    MODSTER_BASE_STERE = 0,  /* oblique stereographic, (26-18) to (26-21) */
    MODSTER_BASE_MERC = 1,   /* Mercator: longitude and isometric latitude, from the centre */
    MODSTER_BASE_GSTMERC = 2 /* Gauss-Schreiber transverse Mercator */
} modster_base;

/* Start from modster_params_default(), so that fields added later get their defaults. */
typedef struct modster_params {
    double a;            /* semi-major axis, > 0 */
    double es;           /* squared eccentricity, in [0, 1) */
    double lon_0, lat_0; /* the centre */
    double k_0;          /* multiplies the map, > 0 */
    double x_0, y_0;     /* the centre's position */
    modster_base base;
    /* 0 is the plain stereographic of chapter 21, whose scale at the centre is k_0. */
    int order;
    /* A_j and B_j of (26-4) at index j, for j = 1 to order. Index 0 is not used. */
    double A[MODSTER_MAX_ORDER + 1], B[MODSTER_MAX_ORDER + 1];
    bool no_cut; /* project points beyond the folds too */
} modster_params;

/* The equatorial stereographic of the unit sphere. */
MODSTER_API modster_params modster_params_default(void);

/*
 * Sets the centre, base and coefficients of a published map: miller, lee, gs48, alaska, gs50, nzmg
 * or laborde, in any letter case. Set params->es first: it picks the spherical or ellipsoidal set.
 */
MODSTER_API modster_status modster_params_preset(modster_params *params, const char *name);

/* Writes the map as a PROJ string, the same under any locale. Fails on invalid parameters. */
MODSTER_API modster_status modster_params_format(const modster_params *params,
                                                 char text[MODSTER_DEFINITION_SIZE]);

/* A prepared map. It never changes, so any number of threads may share one. */
typedef struct modster_map modster_map;

/* On failure *map is null and modster_error() names the parameter at fault. */
MODSTER_API modster_status modster_map_create(const modster_params *params, modster_map **map);

/* Takes null too. */
MODSTER_API void modster_map_destroy(modster_map *map);

/*
 * One point, with |lat| <= pi/2 and |lon| <= 10. Fails with MODSTER_INVALID_POINT, or with
 * MODSTER_OUTSIDE_DOMAIN at the antipode and beyond a fold; both results are then HUGE_VAL.
 */
MODSTER_API modster_status modster_forward(const modster_map *map, double lon, double lat,
                                           double *x, double *y);

/* The point of the principal sheet at x, y, with lon in [-pi, pi]. Fails as forward does. */
MODSTER_API modster_status modster_inverse(const modster_map *map, double x, double y, double *lon,
                                           double *lat);

/*
 * Arrays, in place, with the results of the functions above to the last bit. A point that fails
 * becomes HUGE_VAL, HUGE_VAL and leaves the others alone. Both return how many failed.
 */
MODSTER_API size_t modster_forward_array(const modster_map *map, size_t count, double *lon_to_x,
                                         double *lat_to_y);
MODSTER_API size_t modster_inverse_array(const modster_map *map, size_t count, double *x_to_lon,
                                         double *y_to_lat);

/*
 * The scale factor, and the meridian convergence: the angle from true north clockwise to grid
 * north. Both are analytic. At a pole, north is the limit along the meridian lon. Fails as
 * forward does.
 */
MODSTER_API modster_status modster_factors(const modster_map *map, double lon, double lat,
                                           double *scale, double *convergence);

/*
 * The positions at which the polynomial folds. From each, a cut runs straight away from the
 * centre; the domain covers the rest of the plane once. Returns how many it wrote.
 */
MODSTER_API size_t modster_folds(const modster_map *map, double x[MODSTER_MAX_ORDER],
                                 double y[MODSTER_MAX_ORDER]);

/*
 * The kernel in use: "avx512", "avx2", "neon" or "portable". The environment variable
 * MODSTER_KERNEL, read once, forces one. If it names none that this processor runs, the result is
 * null, modster_error() says so, and no map can be created.
 */
MODSTER_API const char *modster_kernel(void);

#endif
