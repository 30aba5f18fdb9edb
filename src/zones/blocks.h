/* The districts that must share a zone: those that the user keeps together, and islands. */
#ifndef MS_ZONES_BLOCKS_H
#define MS_ZONES_BLOCKS_H

#include "zones/contacts.h"

/*
 * Joins, in sets of disjoint_sets.h, the districts whose attribute `together` is equal. Where those
 * do not touch, the fewest others that link them go with them, and there is a warning.
 */
modster_status ms_bind_together(const ms_districts *districts, const ms_contacts *contacts,
                                const modster_settings *settings, int *sets);

int ms_count_blocks(const ms_districts *districts, const int *sets);

/*
 * Gives each district the label of its block. Islands join their nearest neighbours, the nearest
 * first, for as long as that leaves a block for each zone.
 */
void ms_label_blocks(const ms_districts *districts, const ms_contacts *contacts, const int *sets,
                     int zone_count, int *label);

#endif
