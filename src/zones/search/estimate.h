/* How well a zone would do, near enough to compare one grouping with another. */
#ifndef MS_ZONES_SEARCH_ESTIMATE_H
#define MS_ZONES_SEARCH_ESTIMATE_H

#include "measure/band.h"
#include "zones/search/moments.h"
#include "zones/search/partition.h"

/* What a search makes small. */
typedef enum ms_aim_kind {
    MS_AIM_COMPACT, /* the distances within each zone */
    MS_AIM_RMS,
    MS_AIM_RANGE,    /* the zones' errors, the largest above all */
    MS_AIM_OUTSIDE,  /* the weight that is outside the band */
    MS_AIM_SHORTFALL /* what each zone lacks of the shares to meet; and then the RMS */
} ms_aim_kind;

/* A search aims this far above each target, since a true design is not quite its estimate. */
#define MS_SPARE 0.02

typedef struct ms_aim {
    ms_aim_kind kind;
    ms_repertoire maps;
    double area_share; /* of the weight; the rest goes by people */
    ms_band band;
} ms_aim;

/* These add up over the zones. */
typedef struct ms_estimate {
    double squares, loss;
} ms_estimate;

typedef struct ms_estimator {
    ms_aim aim;
    ms_model model;
    double *moments; /* of each node */
    double per_area, per_person;

    /* A few of the samples, node by node, for the aims that the moments cannot tell. */
    size_t point_count, *first_point;
    struct ms_probe_point *points;
} ms_estimator;

/* Returns false if memory ran out; free it even then. */
bool ms_estimator_create(const ms_districts *districts, const ms_graph *graph, const ms_aim *aim,
                         ms_estimator *estimator);
void ms_estimator_free(ms_estimator *estimator);

/* `moments` are the sums over the zone's nodes. */
ms_estimate ms_estimate_zone(const ms_estimator *estimator, const ms_partition *partition, int zone,
                             const double *moments);

/* The cost of a system. It is a logarithm, so that 0.01 less is 1% better. */
double ms_estimate_cost(const ms_estimator *estimator, ms_estimate total);

#endif
