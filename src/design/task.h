/* A request and the sampled region: all that a fit works from. */
#ifndef MS_TASK_H
#define MS_TASK_H

#include "design/score.h"
#include "design/standard/standard_map.h"

typedef struct ms_task {
    const ms_request *request;
    ms_sampling sampling;
    ms_sphere_points sphere; /* of all the samples */
    ms_criterion criterion;  /* the request's, made to suit the samples */
    modster_bounds bounds;
    bool circles_pole;
    /*
     * The region's middle: its centre of area in round figures, or the nearest place to that in the
     * region. If the region circles a pole, it is the pole, on the meridian 0.
     */
    double middle_lon, middle_lat;
} ms_task;

/* Samples the region. It borrows both arguments. Free it even if this fails. */
modster_status ms_task_create(const modster_region *region, const ms_request *request,
                              ms_task *task);
void ms_task_free(ms_task *task);

/* The same task by another rule. It shares all that the task holds, so do not free it. */
static inline ms_task ms_task_by(const ms_task *task, ms_criterion_kind kind, double cap) {
    ms_task other = *task;
    other.criterion.kind = kind;
    other.criterion.cap = cap;
    return other;
}

/* The point at a place on the chart, in round figures; very near a pole, the pole. */
void ms_task_round_point(const ms_task *task, double x, double y, double *lon, double *lat);

/* The centre of area, as a place on the chart. For a country with far islands it is the mainland.
 */
void ms_task_centroid(const ms_task *task, double *x, double *y);

/* Whether every map of a family would be cut open inside the region. */
static inline bool ms_has_seam(const ms_task *task, ms_family family) {
    return task->circles_pole && (family == MS_LCC || family == MS_OMERC || family == MS_STEREA);
}

#endif
