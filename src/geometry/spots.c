#include "geometry/spots.h"

#include "support/array.h"

void ms_spots_add(ms_spots *spots, ms_spot spot) {
    spots->failed = spots->failed || !MS_GROW(spots->at, spots->count);
    if (!spots->failed)
        spots->at[spots->count++] = spot;
}

void ms_spots_free(ms_spots *spots) {
    free(spots->at);
    *spots = (ms_spots){0};
}

bool ms_spots_covered(const ms_spots *spots, const ms_cover *cover, bool exactly,
                      ms_covered *covered) {
    size_t count = spots->count;
    double *x = calloc(count + 1, sizeof *x), *y = calloc(count + 1, sizeof *y);
    *covered = (ms_covered){0, calloc(count + 1, sizeof(const ms_spot *)), x, y};
    bool *in = calloc(count + 1, sizeof *in), good = in && x && y && covered->spot;
    for (size_t i = 0; good && i < count; i++) {
        x[i] = spots->at[i].lon;
        y[i] = spots->at[i].lat;
    }
    if (good)
        ms_chart_forward_all(cover->chart, count, x, y);
    good = good && ms_cover_test(cover, exactly, count, x, y, in);
    for (size_t i = 0; good && i < count; i++) {
        x[covered->count] = x[i];
        y[covered->count] = y[i];
        covered->spot[covered->count] = &spots->at[i];
        covered->count += in[i];
    }
    free(in);
    return good;
}

void ms_covered_free(ms_covered *covered) {
    free(covered->spot);
    free(covered->x);
    free(covered->y);
    *covered = (ms_covered){0};
}
