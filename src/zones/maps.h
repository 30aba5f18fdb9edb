/* The zones' maps, each with false origins that tell its coordinates from the others'. */
#ifndef MS_ZONES_MAPS_H
#define MS_ZONES_MAPS_H

#include "design/request.h"
#include "zones/system.h"

/*
 * Designs each zone of an outlined system, and gives it its distortion and its CRS. Unless `all`,
 * it stops at the first zone that does not meet the band's targets, and gives that in *failed; the
 * zones then have no CRS.
 */
modster_status ms_design_zones(const ms_request *request, bool all, ms_system *system,
                               const ms_zone **failed);

#endif
