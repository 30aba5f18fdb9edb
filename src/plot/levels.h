/* The values of distortion that part the tints, and the tints themselves. */
#ifndef MS_PLOT_LEVELS_H
#define MS_PLOT_LEVELS_H

#include "plot/numerals.h"
#include "plot/style.h"

#include <stddef.h>

enum { MS_MAX_LEVELS = 20 };

/* Tint i lies between levels i - 1 and i, so tints 0 and `count` are those past the ends. */
typedef struct ms_levels {
    int count;
    double at[MS_MAX_LEVELS];
    bool open[2]; /* whether some of the region is below the first level, or above the last */
    double step;  /* 0 if the levels are graded, growing away from zero */
    double slack; /* how far past an end still counts as within it */
    bool in_ppm;  /* else they are written as scale factors */
} ms_levels;

/* One map's values inside the region, in rising order. */
typedef struct ms_spread {
    const double *value;
    size_t count;
} ms_spread;

/* Moves the finite values to the front, in rising order, and returns how many there are. */
size_t ms_sort_finite(double *values, size_t count);

/* The least of 1, 2, 2.5 and 5 times a power of ten that is not below a positive value. */
double ms_round_up(double value);

/* One scale for one map or two, of which the first must have a value. */
ms_levels ms_levels_choose(const ms_spread *spreads, int maps, bool on_ground);

/* Where the tint changes at a level: the level itself, but for the slack at either end. */
double ms_level_edge(const ms_levels *levels, int level);

int ms_tint_of(const ms_levels *levels, double distortion);

/* Blue where the map is too small, red where it is too large, and grey past an end that is shut. */
ms_colour ms_tint_colour(const ms_levels *levels, int tint);

ms_numeral ms_level_name(const ms_levels *levels, int level);

#endif
