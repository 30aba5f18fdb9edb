#include "region/ground.h"

#include "terrain/terrain.h"

#include <math.h>

bool ms_has_ground(const modster_region *region) {
    return region->ground != NULL;
}

bool ms_has_weights(const modster_region *region) {
    return region->weights != NULL;
}

static double height_at(ms_ground *ground, double lon, double lat) {
    if (!isfinite(lon + lat))
        return NAN;
    double height = ground->dem       ? ms_dem_at(ground->dem, lon, lat).value
                    : ground->surface ? ms_z_surface_at(ground->surface, lon, lat)
                                      : ground->constant;
    return isnan(height) ? NAN : height + ms_geoid_at(&ground->geoid, lon, lat);
}

void ms_ground_heights(const modster_region *region, size_t count, const double *lon,
                       const double *lat, double *height) {
    ms_ground *ground = region->ground;
    if (ground)
        pthread_mutex_lock(&ground->lock);
    for (size_t i = 0; i < count; i++)
        height[i] = ground ? height_at(ground, lon[i], lat[i]) : 0;
    if (ground)
        pthread_mutex_unlock(&ground->lock);
}

double ms_ground_term(const modster_region *region, double lat, double height) {
    double es = region->datum.es, sine = sin(lat);
    return -log1p(height * (1 - es * sine * sine) / (region->datum.a * sqrt(1 - es)));
}
