#include "region/ground.h"

#include "region/region.h"
#include "terrain/heights.h"

#include <math.h>

bool ms_has_ground(const modster_region *region) {
    return region->ground != NULL;
}

bool ms_has_weights(const modster_region *region) {
    return region->weights != NULL;
}

void ms_ground_heights(const modster_region *region, size_t count, const double *lon,
                       const double *lat, double *height) {
    ms_heights_at(region->ground, count, lon, lat, height);
}

double ms_ground_term(const modster_region *region, double lat, double height) {
    double es = region->datum.es, sine = sin(lat);
    return -log1p(height * (1 - es * sine * sine) / (region->datum.a * sqrt(1 - es)));
}
