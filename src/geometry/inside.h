/*
 * What lies inside a set of polygons, on the whole sphere or on a plane. Each polygon follows the
 * even-odd rule, so neither winding nor touching matters, and polygons may overlap.
 */
#ifndef MS_GEOMETRY_INSIDE_H
#define MS_GEOMETRY_INSIDE_H

#include "geometry/paths.h"

typedef struct ms_inside ms_inside;

/*
 * An index of the rings, which keeps no pointer to them; null if memory ran out. On the sphere,
 * edges are straight in longitude and latitude, and ms_ring_poles() says which side is inside.
 */
ms_inside *ms_inside_on_sphere(const ms_paths *paths);
ms_inside *ms_inside_on_plane(const ms_paths *paths);

/* Takes null too. */
void ms_inside_destroy(ms_inside *inside);

/* A longitude may be in any turn of the globe. */
bool ms_inside_holds(const ms_inside *inside, double x, double y);

/* The same for one point of the sphere, with no index to keep. False if memory ran out. */
bool ms_paths_hold(const ms_paths *paths, double lon, double lat);

/*
 * The stretches of a line that are inside: of the meridian at a longitude, or on a plane of the row
 * at a y. Returns how many there are. Each has two ends in *ends, which last until the next call.
 */
size_t ms_inside_spans(ms_inside *inside, double line, const double **ends);

#endif
