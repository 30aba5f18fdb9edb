/* A region's weighted places, and a map's distortion at each. */
#ifndef MS_MEASURE_PLACES_H
#define MS_MEASURE_PLACES_H

#include "sample/sampling.h"

#include <modster/crs.h>

/* A place that is a line or an area is taken at its middle, with the weight that is in the region.
 */
typedef struct ms_ranked_place {
    const char *name; /* the region's own; null if it has none */
    double lon, lat, weight;
    double distortion; /* k - 1 on the ground, in the direction in which it is worst */
} ms_ranked_place;

typedef struct ms_ranked_places {
    size_t count;
    ms_ranked_place *at; /* the heaviest first; free it with free(), even after a failure */
} ms_ranked_places;

/* There are none if the region has no weights, or has them as a raster of density. */
modster_status ms_rank_places(const modster_crs *crs, const ms_sampling *sampling,
                              ms_ranked_places *places);

#endif
