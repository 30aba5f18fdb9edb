#include "core/sheet.h"

#include "core/continuation.h"

#include <math.h>
#include <stdatomic.h>

void ms_sheet_init(ms_sheet *sheet, const ms_polynomial *f) {
    *sheet = (ms_sheet){.f = *f, .terms = f->order + f->order % 2, .disc = HUGE_VAL};
    for (int j = 1; j <= f->order; j++) {
        sheet->quotient[j - 1] = f->c[j];
        sheet->slope[j - 1] = j * f->c[j];
    }
    if (f->order < 2)
        return;
    /* While sum j |c_j| r^(j-1) < |c_1|, f maps the disc |z| < r to a star about the origin. */
    ms_expansion origin;
    ms_polynomial_expand(f, 0, &origin);
    sheet->disc = pow(ms_steady_radius(&origin, 0.9, 1), 2);
}

void ms_sheet_release(ms_sheet *sheet) {
    ms_atlas_destroy(atomic_exchange(&sheet->atlas, NULL));
}

/* A sheet is const to its users, to whom the atlas makes no difference but in time. */
ms_atlas *ms_sheet_make_atlas(const ms_sheet *sheet) {
    ms_atlas *atlas = ms_atlas_create(&sheet->f), *winner = NULL;
    if (atomic_compare_exchange_strong(&((ms_sheet *)sheet)->atlas, &winner, atlas))
        return atlas;
    ms_atlas_destroy(atlas);
    return winner;
}

ms_cuts ms_sheet_cuts(const ms_sheet *sheet) {
    const ms_atlas *atlas = sheet->f.order < 2 ? NULL : ms_sheet_atlas(sheet);
    if (atlas)
        return atlas->cuts;
    ms_cuts cuts;
    ms_find_cuts(&sheet->f, &cuts);
    return cuts;
}

static bool is_finite(double complex w) {
    return fabs(creal(w)) + fabs(cimag(w)) < HUGE_VAL;
}

bool ms_sheet_holds(const ms_sheet *sheet, double complex z, double complex w) {
    if (!is_finite(w))
        return false;
    const ms_atlas *atlas = ms_sheet_atlas(sheet);
    return atlas ? ms_wedges_hold(&atlas->wedges, z, w)
                 : ms_same_solution(z, ms_continued_inverse(&sheet->f, w));
}

double complex ms_sheet_invert(const ms_sheet *sheet, double complex w) {
    if (!is_finite(w))
        return MS_NOWHERE;
    const ms_atlas *atlas = ms_sheet_atlas(sheet);
    return atlas ? ms_wedges_invert(&atlas->wedges, w) : ms_continued_inverse(&sheet->f, w);
}
