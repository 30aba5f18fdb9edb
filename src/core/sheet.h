/*
 * The domain of a polynomial map: its principal sheet, the points z reached by continuing the
 * inverse from the origin along straight lines in the plane of w = f(z).
 *
 * Such a line stops only at a fold, a zero of f'. So f takes the sheet one-to-one onto the plane
 * less a cut from each fold straight out to infinity.
 */
#ifndef MS_SHEET_H
#define MS_SHEET_H

#include "core/atlas.h"

typedef struct ms_sheet {
    ms_polynomial f;
    /* f / z and f', each with `terms` coefficients: an even number, so the last may be 0. */
    int terms;
    double complex quotient[MODSTER_MAX_ORDER], slope[MODSTER_MAX_ORDER];
    double disc;             /* every z with |z|^2 up to this is on the sheet */
    ms_atlas *_Atomic atlas; /* made on first need */
} ms_sheet;

/* The sheet must then stay where it is, until it is released. */
void ms_sheet_init(ms_sheet *sheet, const ms_polynomial *f);
void ms_sheet_release(ms_sheet *sheet);

ms_atlas *ms_sheet_make_atlas(const ms_sheet *sheet);

/* For order 2 or more. Null if memory ran out, which costs the functions below only time. */
static inline ms_atlas *ms_sheet_atlas(const ms_sheet *sheet) {
    ms_atlas *atlas = sheet->atlas;
    return __builtin_expect(atlas != NULL, 1) ? atlas : ms_sheet_make_atlas(sheet);
}

ms_cuts ms_sheet_cuts(const ms_sheet *sheet);

/* Whether z, with w = f(z), is on the sheet and more than a hair from its edge. */
bool ms_sheet_holds(const ms_sheet *sheet, double complex z, double complex w);

/* The z on the sheet with f(z) = w; NaN on a cut. */
double complex ms_sheet_invert(const ms_sheet *sheet, double complex w);

#endif
