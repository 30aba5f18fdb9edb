/* What is said of a system of zones. */
#ifndef MS_ZONES_SYSTEM_REPORT_H
#define MS_ZONES_SYSTEM_REPORT_H

#include "zones/request.h"
#include "zones/system.h"

#include <modster/report.h>

/* The whole report, and any warnings about the system. The existing one may have no zones. */
void ms_report_systems(modster_report *report, const ms_districts *districts,
                       const ms_zones_request *request, const ms_system *own,
                       const ms_system *existing);

#endif
