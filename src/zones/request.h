/* What a caller asks of a system of zones. */
#ifndef MS_ZONES_REQUEST_H
#define MS_ZONES_REQUEST_H

#include "design/request.h"
#include "zones/search/search.h"

typedef struct ms_zones_request {
    modster_settings *settings; /* the caller's, with the defaults of zones */
    int count;                  /* 0 for the fewest that meet the band's targets */
    ms_borders borders;
    double border_limit; /* in metres */
    ms_request design;   /* of each zone */
} ms_zones_request;

/* The second reads the design, for which it needs the region. Free it even after a failure. */
modster_status ms_zones_request_read(const modster_settings *settings, ms_zones_request *request);
modster_status ms_zones_request_complete(const modster_region *region, ms_zones_request *request);
void ms_zones_request_free(ms_zones_request *request);

/* What the search must aim at, to suit the design. */
ms_aim ms_aim_of(const ms_request *design);

#endif
