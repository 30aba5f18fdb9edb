/* A zone's outline, without the borders inside it. Call these within an ms_gdal_scope. */
#ifndef MS_ZONES_DISSOLVE_H
#define MS_ZONES_DISSOLVE_H

#include "engines/gdal.h"
#include "zones/contacts.h"

/* A multipolygon in degrees, which the caller must destroy. */
OGRGeometryH ms_multipolygon_of(const ms_paths *rings);

/*
 * Adds the union of the zone's districts to `rings`, with the slivers between them filled. If GDAL
 * cannot unite them, as when it lacks GEOS, it adds the districts as they are and returns false.
 */
bool ms_dissolve(const ms_districts *districts, const ms_contacts *contacts, const int *zone_of,
                 int zone, ms_paths *rings);

#endif
