/* Minimising a function, in a bounded number of steps. Each search ends at the best point it saw.
 */
#ifndef MS_MINIMISE_H
#define MS_MINIMISE_H

#include <stddef.h>

/* HUGE_VAL where there is no value. */
typedef double ms_objective(const double *at, void *data);

/* A scan of the interval in so many parts, then golden sections about its best point. */
double ms_minimise_1(ms_objective *f, void *data, double low, double high, int parts);

/* Nelder and Mead's simplex, from a triangle of the given size at `at`, where the result goes. */
void ms_minimise_2(ms_objective *f, void *data, double size, double at[2]);

enum { MS_MAX_VARIABLES = 64 };

typedef double ms_smooth_objective(const double *at, double *gradient, void *data);

/*
 * The quasi-Newton method of Broyden, Fletcher, Goldfarb and Shanno, for a function that varies by
 * about 1. The first step from `at` is of the given size. Returns the value at the result.
 */
double ms_minimise_smooth(ms_smooth_objective *f, void *data, size_t count, double size,
                          int max_steps, double *at);

#endif
