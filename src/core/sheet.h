/*
 * The domain of a polynomial map: its principal sheet, the points z reached by continuing the
 * inverse from the origin along straight lines in the plane of w = f(z).
 *
 * Such a line stops only at a fold, a zero of f'. So f takes the sheet one-to-one onto the plane
 * less a cut from each fold straight out to infinity.
 */
#ifndef MS_SHEET_H
#define MS_SHEET_H

#include "core/polynomial.h"

#define MS_SECTORS 128

typedef struct ms_sheet {
    ms_polynomial f;
    int folds;
    double complex fold[MODSTER_MAX_ORDER]; /* where each cut starts, as w */
    /* Squared radii below which z is on the sheet: in each direction, and in all. */
    double sector[MS_SECTORS], disc;
} ms_sheet;

void ms_sheet_init(ms_sheet *sheet, const ms_polynomial *f);

/* The test prepared at set-up. If it says no, z may yet be on the sheet. */
bool ms_sheet_surely_holds(const ms_sheet *sheet, double complex z);

/* Whether z, with w = f(z), is on the sheet and more than a hair from its edge. */
bool ms_sheet_holds(const ms_sheet *sheet, double complex z, double complex w);

#endif
