/* A grid of nodes on a base map: where each is on the globe, and how deep in the region. */
#ifndef MS_PLOT_LATTICE_H
#define MS_PLOT_LATTICE_H

#include "plot/base_map.h"

#include <stdint.h>

#define MS_NO_POINT SIZE_MAX

typedef struct ms_xy {
    double x, y;
} ms_xy;

typedef struct ms_lattice {
    /* The caller sets these. Rows run down from the first node, and both steps are positive. */
    const ms_base_map *base;
    int columns, rows;
    ms_xy first, step;

    size_t count;
    double *lon, *lat; /* NaN off the base map */
    double *depth;     /* metres within the edge of the region and its margin; negative outside */
    size_t *touch;     /* a point of the outline that is nearest to this node, or MS_NO_POINT */
    ms_xy *outline;    /* the column and row of each of the outline's points; NaN off the map */
} ms_lattice;

/* Free the lattice even after a failure. */
modster_status ms_lattice_fill(ms_lattice *lattice, const ms_subject *subject);
void ms_lattice_free(ms_lattice *lattice);

/* Between longitudes and latitudes, and columns and rows, in place. Off the map they become NaN. */
void ms_lattice_place(const ms_lattice *lattice, size_t count, double *x, double *y);
void ms_lattice_locate(const ms_lattice *lattice, size_t count, double *x, double *y);

#endif
