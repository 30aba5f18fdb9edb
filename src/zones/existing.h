/* A system that is in use already, to compare with. */
#ifndef MS_ZONES_EXISTING_H
#define MS_ZONES_EXISTING_H

#include "design/request.h"
#include "zones/system.h"

/*
 * Makes a zone of the districts that have each value of the attribute `existing`, and measures that
 * CRS there as the request's designs are measured. Free the system even after a failure.
 */
modster_status ms_measure_existing(const ms_districts *districts, const ms_contacts *contacts,
                                   const ms_request *request, ms_system *system);

#endif
