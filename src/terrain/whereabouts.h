/* Places as messages name them. */
#ifndef MS_TERRAIN_WHEREABOUTS_H
#define MS_TERRAIN_WHEREABOUTS_H

#include <modster/region.h>

/* Such as "105.5W to 105.1W, 37.2N to 37.6N"; for one point, "105.5W, 37.2N". */
typedef struct ms_whereabouts {
    char text[96];
} ms_whereabouts;

ms_whereabouts ms_whereabouts_of(modster_bounds bounds);
ms_whereabouts ms_whereabouts_at(double lon, double lat);

#endif
