/* The zones' numbers and names. */
#ifndef MS_ZONES_NAMES_H
#define MS_ZONES_NAMES_H

#include "zones/system.h"

/* Numbers the zones as a page is read, from the north-west. Returns false if memory ran out. */
bool ms_number_zones(const ms_districts *districts, ms_system *system);

/*
 * Names each zone after its most populous district, or else its most central. If the districts have
 * no names, it says where the zone lies. No two are the same. Returns false if memory ran out.
 */
bool ms_name_zones(const ms_districts *districts, ms_system *system);

#endif
