/*
 * Minimising a function of one or two variables, without derivatives, in a fixed
 * number of steps.
 */
#ifndef MS_MINIMISE_H
#define MS_MINIMISE_H

/* HUGE_VAL where there is no value. */
typedef double ms_objective(const double *at, void *data);

/* A scan of the interval, then golden sections about its best point. */
double ms_minimise_1(ms_objective *f, void *data, double low, double high);

/* Nelder and Mead's simplex, from a triangle of the given size at `at`, where the result goes. */
void ms_minimise_2(ms_objective *f, void *data, double size, double at[2]);

#endif
