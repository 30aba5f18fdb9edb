/* Apart from region.c, since the ground and the weights are built on the rest of a region. */
#include "region/weights/weights.h"
#include "terrain/heights.h"

#include <stdlib.h>

void modster_region_destroy(modster_region *region) {
    if (!region)
        return;
    ms_paths_free(&region->paths);
    ms_heights_destroy(region->ground);
    ms_weights_destroy(region->weights);
    free(region->datum.wkt);
    free(region->frame);
    free(region->name);
    free(region);
}
