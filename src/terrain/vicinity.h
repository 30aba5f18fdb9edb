/* Where heights and weights are wanted: in full near the region, and roughly in a frame round it.
 */
#ifndef MS_TERRAIN_VICINITY_H
#define MS_TERRAIN_VICINITY_H

#include "crs/datum.h"
#include "engines/gdal_scope.h"
#include "geometry/chart.h"
#include "input/account.h"

/* The frame is a square of the chart, cut into this many cells along a side. */
#define MS_FRAME_CELLS 192
#define MS_FRAME_NODES ((MS_FRAME_CELLS + 1) * (MS_FRAME_CELLS + 1))

typedef struct ms_vicinity {
    const ms_paths *paths; /* the outline, in radians */
    const ms_datum *datum;
    const char *frame; /* the WKT of the CRS in which files meet the outline */
    const modster_settings *settings;
    ms_gdal_scope *gdal;
    ms_account *account; /* null, or told how the files were read */
    ms_chart chart;
    double own_margin;  /* the least with which the region can be sampled */
    double near_radius; /* on the chart, of the region with the widest margin that is likely */
    double cell;        /* the side of a cell, on the chart */
    double *lon, *lat;  /* of the cells' corners, row by row */
    bool *near;         /* of each cell */
} ms_vicinity;

/*
 * Set the fields above the chart first. It takes the setting "margin". Free it even after a
 * failure. A vicinity that is not laid out is anywhere: its paths are only some of the points to
 * come.
 */
modster_status ms_vicinity_lay_out(ms_vicinity *around);
void ms_vicinity_free(ms_vicinity *around);

static inline bool ms_is_anywhere(const ms_vicinity *around) {
    return !around->near;
}

#endif
