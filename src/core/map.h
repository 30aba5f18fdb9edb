/* Preparing a map. */
#ifndef MS_MAP_H
#define MS_MAP_H

#include "core/prepared.h"

/* Fills a map that the caller owns. Only one of order 2 or more can come to need releasing. */
modster_status ms_map_init(modster_map *map, const modster_params *params, double radius);
void ms_map_release(modster_map *map);

/* Turns a plain stereographic into the double one of the same parameters, for the kernels alone. */
void ms_map_onto_gauss_sphere(modster_map *map);

/*
 * Gives the finished map a peer. The kernel then refuses the points by the antipode, where the peer
 * loses digits and only it can say which, so that the caller can ask the peer.
 */
void ms_map_follow(modster_map *map, ms_peer peer);

/* Why a point failed, given that any finite coordinates are valid. */
modster_status ms_point_failure(double x, double y);

#endif
