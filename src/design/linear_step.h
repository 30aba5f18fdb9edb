/* One step of a fit: the change d that makes the residuals r + J d small. */
#ifndef MS_LINEAR_STEP_H
#define MS_LINEAR_STEP_H

#include <modster/map.h>

#define MS_MAX_UNKNOWNS (2 * MODSTER_MAX_ORDER)

typedef struct ms_linear_model {
    size_t rows;
    int unknowns;
    double *r, *J; /* J[row * unknowns + column] */
    int *cell;     /* rows in one cell are neighbours, from 0 to MS_CELLS - 1 */
    /* For ms_minimax_step(): +1 or -1 where the row bounded the last step from above or below. */
    signed char *bound;
} ms_linear_model;

enum { MS_CELL_SIDE = 16, MS_CELLS = MS_CELL_SIDE * MS_CELL_SIDE };

/* Minimises the mean of (r + J d)^2, plus |damping d|^2. */
modster_status ms_least_squares_step(const ms_linear_model *model, double damping, double *d);

/* Minimises the greatest |r + J d|, with each |d_j| <= limit. */
modster_status ms_minimax_step(ms_linear_model *model, double limit, double *d, double *greatest);

#endif
