/*
 * Charts for the whole map plane, made as points ask for them.
 *
 * Rays from the origin, among them those of all the cuts, divide the plane into narrow wedges, and
 * circles divide each wedge into tiles. No cut crosses a tile, so its chart is of the principal
 * sheet. A tile too near a fold to have a sound chart is quartered, again and again. Beyond the
 * last circle the highest term of the polynomial outweighs the rest, and no chart is needed.
 */
#ifndef MS_WEDGES_H
#define MS_WEDGES_H

#include "core/chart.h"
#include "core/cuts.h"

/* A wedge spans at most a sixteenth of a turn, which is 4 in the measure of bearing_of(). */
#define MS_MAX_WEDGES (MODSTER_MAX_ORDER + 16)
#define MS_WEDGE_BINS 256

typedef struct ms_wedges {
    const ms_polynomial *f;
    const ms_cuts *cuts;
    ms_shelf *shelf;

    int count;
    double start, edge[MS_MAX_WEDGES + 1];  /* a bearing, and the edges' bearings from it */
    unsigned char first[MS_WEDGE_BINS + 1]; /* the first wedge that meets each stretch of bearing */

    int rings;
    double inner, outer; /* |w|^2 on the first and last circles; it doubles at each */
    bool has_far_zone;   /* beyond the last circle */
    double far_cosine;   /* cos(pi / order) */
    ms_atlas_chart *_Atomic *tile;
} ms_wedges;

/* The first three arguments must outlive the wedges. False if memory ran out. */
bool ms_wedges_init(ms_wedges *wedges, const ms_polynomial *f, const ms_cuts *cuts, ms_shelf *shelf,
                    double inner_radius);
void ms_wedges_release(ms_wedges *wedges);

/* As ms_sheet_holds() and ms_sheet_invert(), for a finite w. */
bool ms_wedges_hold(const ms_wedges *wedges, double complex z, double complex w);
double complex ms_wedges_invert(const ms_wedges *wedges, double complex w);

#endif
