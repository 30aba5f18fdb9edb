/* The folds of a polynomial map, and the cuts that run from them straight out to infinity. */
#ifndef MS_CUTS_H
#define MS_CUTS_H

#include "core/polynomial.h"

typedef struct ms_cuts {
    int count;
    double complex fold[MODSTER_MAX_ORDER]; /* where each cut starts, as w */
    double known;                           /* the list is complete for |w| below this */
} ms_cuts;

/* Takes up to a millisecond at order 20. */
void ms_find_cuts(const ms_polynomial *f, ms_cuts *cuts);

/* Whether the disc about w meets a cut. */
bool ms_meets_cut(const ms_cuts *cuts, double complex w, double radius);

#endif
