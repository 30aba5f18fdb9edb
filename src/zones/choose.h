/* Choosing the system: a search for the grouping, and a true design for each zone. */
#ifndef MS_ZONES_CHOOSE_H
#define MS_ZONES_CHOOSE_H

#include "zones/request.h"
#include "zones/system.h"

/* Fails with MODSTER_NO_SOLUTION if the request cannot be met. Free the system even then. */
modster_status ms_choose_system(const ms_districts *districts, const ms_contacts *contacts,
                                const ms_zones_request *request, ms_system *system);

#endif
