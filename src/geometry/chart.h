/* The base map (26-18) to (26-21) about the middle of a region: where all its geometry is done. */
#ifndef MS_GEOMETRY_CHART_H
#define MS_GEOMETRY_CHART_H

#include "geometry/paths.h"

#include <modster/map.h>

typedef struct ms_chart {
    modster_map *map; /* in units of a */
    double a, es, lon_0, lat_0;
    double radius; /* in the plane, of a circle about the origin that holds the region */
} ms_chart;

/* The base map about any centre, as the polynomial f(z) = z. */
modster_params ms_base_params(double es, double lon_0, double lat_0);

/* Centres a chart on the smallest cap that holds the paths. Fails if it is too large or small. */
modster_status ms_chart_create(const ms_paths *paths, double a, double es, double margin,
                               ms_chart *chart);

/* A radius in the plane, as an angle on the sphere, and back. */
double ms_chart_angle(double radius);
double ms_chart_radius(double angle);

/* The extent of points whose longitudes run on about the chart's, as a box on the globe. */
modster_bounds ms_chart_bounds(const ms_chart *chart, modster_bounds extent);

/* Projects a point whose longitude may have run on past the antimeridian. */
bool ms_chart_forward(const ms_chart *chart, double lon, double lat, double *x, double *y);

/* The same for arrays, in place. A point that fails is left not finite. */
void ms_chart_forward_all(const ms_chart *chart, size_t count, double *x, double *y);

#endif
