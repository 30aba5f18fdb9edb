/* Dense linear least squares. */
#ifndef MS_LEAST_SQUARES_H
#define MS_LEAST_SQUARES_H

#include <stdbool.h>
#include <stddef.h>

/*
 * Finds the x that minimises |A x - b|. `columns` holds each column of A and then b, and is
 * overwritten. Returns false if there are too few rows, or if x is not determined or not finite.
 */
bool ms_least_squares(size_t rows, size_t unknowns, double *columns, double *x);

#endif
