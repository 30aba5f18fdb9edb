/* How wide a disc on the map stays one-to-one, and of a reasonable scale. */
#include "core/map.h"

#include <math.h>

enum { DIRECTIONS = 256 };

typedef struct scale_range {
    double least, most;
} scale_range;

static bool is_sound_at(const modster_map *map, double complex offset, scale_range range) {
    double lon, lat, scale, convergence;
    return modster_inverse(map, map->params.x_0 + creal(offset), map->params.y_0 + cimag(offset),
                           &lon, &lat) == MODSTER_OK &&
           modster_factors(map, lon, lat, &scale, &convergence) == MODSTER_OK &&
           scale >= range.least && scale <= range.most;
}

/*
 * The circle answers for its disc: the base's coordinates, which meet the seam, are harmonic on the
 * map, and the logarithm of the scale nearly so. The scale dips sharply towards a fold.
 */
static bool is_sound_circle(const modster_map *map, const ms_cuts *cuts, double radius,
                            scale_range range) {
    for (int i = 0; i < cuts->count; i++)
        if (!is_sound_at(map, radius * cuts->fold[i] / cabs(cuts->fold[i]), range))
            return false;
    for (int i = 0; i < DIRECTIONS; i++)
        if (!is_sound_at(map, radius * cexp(CMPLX(0, 2 * M_PI * i / DIRECTIONS)), range))
            return false;
    return true;
}

double modster_widest_radius(const modster_map *map, double scale_ratio) {
    enum { MAX_HALVINGS = 200 };
    double centre, convergence, unit = map->params.a * map->scale;
    if (!(scale_ratio > 1) || modster_factors(map, remainder(map->params.lon_0, 2 * M_PI),
                                              map->params.lat_0, &centre, &convergence))
        return 0;
    scale_range range = {centre / scale_ratio, centre * scale_ratio};

    ms_cuts cuts = ms_sheet_cuts(&map->sheet);
    double sound = 0, unsound = fmin(map->radius, 1000 * map->params.a * map->params.k_0);
    for (int i = 0; i < cuts.count; i++)
        unsound = fmin(unsound, unit * cabs(cuts.fold[i]));
    for (int i = 0; i < MAX_HALVINGS && unsound - sound > 1e-3 * unsound; i++) {
        double middle = (sound + unsound) / 2;
        if (is_sound_circle(map, &cuts, middle, range))
            sound = middle;
        else
            unsound = middle;
    }
    return sound;
}
