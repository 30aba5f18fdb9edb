#include "plugin/shift_areas.h"

#include <math.h>

static _Thread_local int depth;

void ms_begin_shift_areas(void) {
    depth++;
}

void ms_end_shift_areas(void) {
    depth--;
}

bool ms_in_shift_areas(void) {
    return depth > 0;
}

bool ms_rough_position(const modster_map *map, double lam, double phi, ms_pair *position) {
    if (!depth)
        return false;
    double phi_1 = map->params.lat_0, step = phi_1 > 0 ? -1e-7 : 1e-7;
    ms_pair centre = map->kernel->point->forward(map, 0, phi_1);
    ms_pair beside = map->kernel->point->forward(map, 0, phi_1 + step);
    ms_pair north = {(beside.x - centre.x) / step, (beside.y - centre.y) / step};

    /* Snyder's (21-2) to (21-4). */
    double k = 2 / (1 + sin(phi_1) * sin(phi) + cos(phi_1) * cos(phi) * cos(lam));
    double x = k * cos(phi) * sin(lam);
    double y = k * (cos(phi_1) * sin(phi) - sin(phi_1) * cos(phi) * cos(lam));
    *position =
        (ms_pair){centre.x + x * north.y + y * north.x, centre.y - x * north.x + y * north.y};
    return isfinite(position->x + position->y);
}
