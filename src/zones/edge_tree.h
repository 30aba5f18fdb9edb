/* The nearest point of a district's boundary. Boxes about runs of its edges spare most of them. */
#ifndef MS_ZONES_EDGE_TREE_H
#define MS_ZONES_EDGE_TREE_H

#include "zones/districts.h"

typedef struct ms_edge_tree {
    const ms_paths *rings;
    size_t count;
    size_t *start;       /* the first vertex of each edge */
    modster_bounds *box; /* box 1 holds all the edges; 2 n and 2 n + 1 hold the halves of n */
} ms_edge_tree;

/* It borrows the rings. Returns false if memory ran out; free it even then. */
bool ms_edge_tree_create(const ms_paths *rings, ms_edge_tree *tree);
void ms_edge_tree_free(ms_edge_tree *tree);

/* A search about a point. Distances are in radians, on the plane that touches the globe there. */
typedef struct ms_nearest {
    double lon, lat, cos_lat;
    double distance2;   /* the square of the distance to what was found, or else of the reach */
    double east, north; /* the way to it */
} ms_nearest;

ms_nearest ms_nearest_to(double lon, double lat, double reach);

/* Takes the tree's nearest point, if that is nearer still, and says whether it was. */
bool ms_edge_tree_search(const ms_edge_tree *tree, ms_nearest *nearest);

#endif
