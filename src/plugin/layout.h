/*
 * The parts of PROJ's private structures that the module uses, on LP64, from PROJ 8.2 to 9.8.
 * Nothing is read through them, but for one pointer that is only compared, until probe.c has
 * checked them against the PROJ at hand.
 */
#ifndef MS_LAYOUT_H
#define MS_LAYOUT_H

#include <proj.h>

#include <stdbool.h>
#include <stddef.h>

#define MS_DATUM_HELPERS 5

/* What an operation has on one of its sides. */
enum ms_units { MS_UNIT_MAP = 1, MS_PROJECTED = 2, MS_RADIANS = 4 };

/* One "key=value" word of a definition. */
typedef struct ms_word {
    struct ms_word *next;
    char used; /* in a CRS, PROJ drops the words that set-up left unmarked */
    char text[];
} ms_word;

/* PROJ passed a whole coordinate by value up to 9.1, and has passed a reference since. */
typedef union ms_function_4d {
    PJ_COORD (*by_value)(PJ_COORD, PJ *);
    void (*in_place)(PJ_COORD *, PJ *);
} ms_function_4d;

typedef struct ms_pj {
    PJ_CONTEXT *context;
    const char *name, *description;
    ms_word *words;
    void *unused_1;
    struct ms_pj *parent; /* the pipeline, for a step */
    void *unused_2[5];
    void *opaque; /* freed by the destructor */
    int inverted;
    /* Radians from the central meridian, and units of a. */
    PJ_XY (*forward)(PJ_LP, PJ *);
    PJ_LP (*inverse)(PJ_XY, PJ *);
    void *function_3d[2];
    ms_function_4d function_4d[2]; /* forward, inverse */
    PJ *(*destructor)(PJ *, int error);
    void *unused_4;
    double a, unused_5, inverse_a, unused_6[3], es, unused_7[15];
    int over, geocentric, unused_8[3];
    struct {
        int before, after;
    } skips[2];      /* PROJ's own work around the functions, forward and inverse */
    int left, right; /* ms_units */
    struct ms_pj *axis_swap, *datum_helpers[MS_DATUM_HELPERS]; /* which PROJ runs around it */
    double lon_0, lat_0, x_0, y_0, z_0, unused_9, k_0;
    double to_meter, from_meter, z_to_meter, z_from_meter;
    double unused_10[11];
    double prime_meridian, unused_11;
    int has_lon_wrap;
    char axis[4];
} ms_pj;

_Static_assert(offsetof(ms_pj, opaque) == 88 && offsetof(ms_pj, destructor) == 152 &&
                   offsetof(ms_pj, es) == 216 && offsetof(ms_pj, lon_0) == 440 &&
                   offsetof(ms_pj, k_0) == 488 && offsetof(ms_pj, axis) == 636,
               "the module needs an LP64 system");

typedef struct ms_step {
    ms_pj *pj;
    bool omit_forward, omit_inverse;
} ms_step;

/* What a pipeline's opaque points to. */
typedef struct ms_pipeline {
    void *unused[2];
    const ms_step *begin, *end;
} ms_pipeline;

#endif
