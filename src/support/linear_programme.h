/*
 * A small, dense linear programme: minimise cost . x within a box, with a . x <= b for each row.
 * Rows may be added after a solution, and the next one starts from there. The tolerances suit a
 * programme whose rows and least cost are scaled to be near 1.
 */
#ifndef MS_LINEAR_PROGRAMME_H
#define MS_LINEAR_PROGRAMME_H

#include <stdbool.h>
#include <stddef.h>

enum { MS_PROGRAMME_MAX_UNKNOWNS = 65 };

typedef struct ms_programme ms_programme;

typedef enum ms_programme_result {
    MS_PROGRAMME_SOLVED, /* no row is broken by 1e-8, and the cost is proved to be the least */
    MS_PROGRAMME_INFEASIBLE,
    MS_PROGRAMME_FAILED /* a number is not finite, or rounding prevented an answer */
} ms_programme_result;

/* The bounds must be finite. Returns NULL if memory runs out. */
ms_programme *ms_programme_create(size_t unknowns, const double *cost, const double *lower,
                                  const double *upper);
void ms_programme_destroy(ms_programme *p);

/* Returns false if memory runs out. */
bool ms_programme_add_row(ms_programme *p, const double *a, double b);

/* Sets x only if the programme is solved. */
ms_programme_result ms_programme_solve(ms_programme *p, double *x);

/* Whether a row, counted in the order of adding, is one of those that fix the last solution. */
bool ms_programme_binds(const ms_programme *p, size_t row);

#endif
