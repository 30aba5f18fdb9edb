/* Where heights and weights are wanted: in full near the region, and roughly in a frame round it.
 */
#ifndef MS_SURROUNDINGS_H
#define MS_SURROUNDINGS_H

#include "engines/gdal_scope.h"
#include "geometry/chart.h"

/* The frame is a square of the chart, cut into this many cells along a side. */
#define MS_FRAME_CELLS 192
#define MS_FRAME_NODES ((MS_FRAME_CELLS + 1) * (MS_FRAME_CELLS + 1))

typedef struct ms_surroundings {
    const modster_region *region;
    const modster_settings *settings;
    ms_gdal_scope *gdal;
    ms_chart chart;
    double own_margin;  /* the least with which the region can be sampled */
    double near_radius; /* on the chart, of the region with the widest margin that is likely */
    double cell;        /* the side of a cell, on the chart */
    double *lon, *lat;  /* of the cells' corners, row by row */
    bool *near;         /* of each cell */
} ms_surroundings;

/* It takes the setting "margin". Free it even after a failure. */
modster_status ms_surroundings_create(const modster_region *region,
                                      const modster_settings *settings, ms_gdal_scope *gdal,
                                      ms_surroundings *around);
void ms_surroundings_free(ms_surroundings *around);

/* Such as "105.5W to 105.1W, 37.2N to 37.6N"; for one point, "105.5W, 37.2N". */
typedef struct ms_whereabouts {
    char text[96];
} ms_whereabouts;

ms_whereabouts ms_whereabouts_of(modster_bounds bounds);

#endif
