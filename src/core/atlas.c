#include "core/atlas.h"

#include "core/angle.h"

#include <stdlib.h>

/* Never written: it is not const only because the slots that point to it are not. */
static ms_atlas_chart unsound = {.series = {NAN}};

/*
 * The nearest fold sets the scale of all detail. With ten steps to it, a cell's series is good to
 * 1e-9 except beside a fold. The grid then spans 2.4 times as far, as a long, thin region may.
 */
ms_atlas *ms_atlas_create(const ms_polynomial *f) {
    ms_atlas *atlas = calloc(1, sizeof *atlas);
    if (!atlas)
        return NULL;
    ms_find_cuts(f, &atlas->cuts);
    double nearest = fmin(atlas->cuts.known, 8 * cabs(f->c[1]));
    for (int i = 0; i < atlas->cuts.count; i++)
        nearest = fmin(nearest, cabs(atlas->cuts.fold[i]));
    nearest = fmax(nearest, 1e-140); /* whose square is still in range */
    atlas->step = nearest / 10;
    atlas->inverse_step = 1 / atlas->step;
    atlas->cell[(size_t)MS_GRID_CELLS] = &unsound;
    if (ms_wedges_init(&atlas->wedges, f, &atlas->cuts, &atlas->shelf, nearest / 2))
        return atlas;
    free(atlas);
    return NULL;
}

void ms_atlas_destroy(ms_atlas *atlas) {
    if (!atlas)
        return;
    ms_shelf_clear(&atlas->shelf);
    ms_wedges_release(&atlas->wedges);
    free(atlas);
}

const ms_atlas_chart *ms_atlas_make_cell(ms_atlas *atlas, int index) {
    int i = index % MS_GRID_SIDE - MS_GRID_REACH, j = index / MS_GRID_SIDE - MS_GRID_REACH;
    double complex centre = atlas->step * CMPLX(i, j);
    double cover = 0.71 * atlas->step; /* more than a hair beyond the corners */
    if (sqrt(ms_norm(centre)) + cover < atlas->cuts.known &&
        !ms_meets_cut(&atlas->cuts, centre, cover)) {
        double complex z = ms_wedges_invert(&atlas->wedges, centre);
        ms_atlas_chart chart = ms_chart_at(atlas->wedges.f, centre, z, cover, atlas->step);
        if (ms_chart_is_sound(&chart)) {
            const ms_atlas_chart *kept = ms_shelve(&atlas->shelf, &chart, &atlas->cell[index]);
            return kept ? kept : &unsound;
        }
    }
    atlas->cell[index] = &unsound;
    return &unsound;
}
