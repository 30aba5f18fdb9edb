#include "region/ground.h"

#include "region/region.h"

#include <math.h>

bool ms_has_ground(const modster_region *region) {
    (void)region;
    return false;
}

void ms_ground_heights(const modster_region *region, size_t count, const double *lon,
                       const double *lat, double *height) {
    (void)region, (void)lon, (void)lat;
    for (size_t i = 0; i < count; i++)
        height[i] = 0;
}

double ms_ground_term(const modster_region *region, double lat, double height) {
    double es = region->datum.es, sine = sin(lat);
    return -log1p(height * (1 - es * sine * sine) / (region->datum.a * sqrt(1 - es)));
}

bool ms_has_weights(const modster_region *region) {
    (void)region;
    return false;
}
