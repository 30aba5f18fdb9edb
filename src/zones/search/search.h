/* The search for the best grouping of districts into a given number of zones. */
#ifndef MS_ZONES_SEARCH_SEARCH_H
#define MS_ZONES_SEARCH_SEARCH_H

#include "zones/search/estimate.h"

typedef enum ms_borders { MS_BORDERS_SHORT, MS_BORDERS_FREE, MS_BORDERS_LIMITED } ms_borders;

typedef struct ms_search {
    const ms_districts *districts;
    const ms_contacts *contacts;
    ms_aim aim;
    ms_borders borders;
    double border_limit; /* in metres */
    const modster_settings *settings;
} ms_search;

/* Whether true designs would meet the band's targets. They do a little better than estimates. */
typedef enum ms_prospect { MS_LIKELY, MS_DOUBTFUL, MS_HOPELESS } ms_prospect;

typedef struct ms_grouping {
    int count;
    int *zone;            /* of each district; the caller gives the room */
    double border;        /* in metres. It is past the limit if none within it was found */
    ms_prospect prospect; /* only for the aim of no shortfall */
} ms_grouping;

/*
 * Fills a grouping whose count is set, and is at most that of the graph's nodes. The work is fixed
 * by the input, and so is the result.
 */
modster_status ms_search_zones(const ms_search *search, const ms_graph *graph,
                               ms_grouping *grouping);

#endif
