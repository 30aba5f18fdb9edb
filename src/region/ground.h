/* The heights under a region. Surveyors' linear distortion is k R / (R + h) - 1, R = sqrt(M N). */
#ifndef MS_GROUND_H
#define MS_GROUND_H

#include <modster/region.h>

bool ms_has_ground(const modster_region *region);
bool ms_has_weights(const modster_region *region);

/*
 * The height h above the ellipsoid, in metres, at points of the region's datum, in radians. It is 0
 * if the region has no ground, and NaN where the terrain gives none. Threads may share the region.
 */
void ms_ground_heights(const modster_region *region, size_t count, const double *lon,
                       const double *lat, double *height);

/* ln(R / (R + h)) at a latitude, on the region's ellipsoid. */
double ms_ground_term(const modster_region *region, double lat, double height);

#endif
