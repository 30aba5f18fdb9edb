#include "core/cuts.h"

#include "core/continuation.h"

/* Folds farther out are beyond any use, and their squares would overflow. */
static const double FARTHEST = 1e50;

/* Keeps those critical values that the continuation runs into, and not those of other sheets. */
void ms_find_cuts(const ms_polynomial *f, ms_cuts *cuts) {
    const double short_by = 1e-7;
    double complex critical[MODSTER_MAX_ORDER];
    *cuts = (ms_cuts){.known = FARTHEST};
    if (f->order < 2)
        return;
    if (!ms_polynomial_critical_points(f, critical)) {
        cuts->known = ms_reach(f, 0);
        return;
    }
    for (int i = 0; i < f->order - 1; i++) {
        double complex slope, z = 0, w = ms_polynomial_at(f, critical[i], &slope);
        if (!(ms_norm(w) < FARTHEST * FARTHEST))
            continue;
        if (!ms_continue(f, 0, w * (1 - short_by), &z) || ms_reach(f, z) < 2 * short_by * cabs(w))
            cuts->fold[cuts->count++] = w;
    }
}

bool ms_meets_cut(const ms_cuts *cuts, double complex w, double radius) {
    for (int i = 0; i < cuts->count; i++) {
        double complex fold = cuts->fold[i];
        double complex turned = ms_cmad(w - fold, conj(fold), 0); /* the cut is now the +x axis */
        double gap = creal(turned) < 0 ? ms_norm(turned) : cimag(turned) * cimag(turned);
        if (!(gap > radius * radius * ms_norm(fold)))
            return true;
    }
    return false;
}
