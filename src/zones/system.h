/* Districts in zones, each of which has a map. */
#ifndef MS_ZONES_SYSTEM_H
#define MS_ZONES_SYSTEM_H

#include "design/request.h"
#include "measure/distortion.h"
#include "zones/contacts.h"

#include <modster/crs.h>

typedef struct ms_zone {
    char *name;
    modster_region *region;
    modster_crs *crs;
    ms_family family; /* only if it was designed */
    ms_distortion distortion;
    double area; /* in square metres */
    double places, people;
} ms_zone;

/* Start from zeros. */
typedef struct ms_system {
    int count;
    ms_zone *zone;
    int *zone_of;   /* each district; -1 if it is in none */
    double border;  /* between its zones, in metres */
    bool in_pieces; /* GDAL could not unite the districts of some zone */
} ms_system;

/*
 * Gives each zone its region, from the districts and its name, and the system its border. The
 * system must have its count, its districts' zones and its zones' names.
 */
modster_status ms_system_outline(const ms_districts *districts, const ms_contacts *contacts,
                                 ms_system *system);

/* Makes room for the zones and the districts. Free the system even after a failure. */
modster_status ms_system_create(const ms_districts *districts, int count, ms_system *system);
void ms_system_free(ms_system *system);

/* All the zones as one, with no name, region or CRS. */
ms_zone ms_system_whole(const ms_system *system);

bool ms_zone_meets(const ms_zone *zone, const ms_band *band);

#endif
