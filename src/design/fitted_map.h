/* One map, of any family, fitted to a task. */
#ifndef MS_DESIGN_FITTED_MAP_H
#define MS_DESIGN_FITTED_MAP_H

#include "design/choose_order.h"

#include <modster/crs.h>

/* Free the definition with free(), even after a failure. */
typedef struct ms_fitted_map {
    ms_family family;
    char *definition; /* a whole PROJ string */
    ms_distortion distortion;

    /* Only of a standard family. */
    ms_standard_map standard;
    ms_distortion unrounded;

    /* Only of a polynomial. */
    modster_params params; /* in metres */
    double radius;         /* its +radius; HUGE_VAL if it has none */
    ms_order_reason reason;
    bool restrained;
} ms_fitted_map;

/*
 * The map that the request asks for, and nothing else. It sets the task's cap, if that was left to
 * be chosen. Fails with MODSTER_NO_SOLUTION if a limit or a cap cannot be met, but not for a
 * target.
 */
modster_status ms_fit_requested(ms_task *task, ms_fitted_map *map);

/*
 * The best map of another family, to set beside it. A standard one is not rounded, and has no
 * definition if no such map can show the region.
 */
modster_status ms_fit_rival(const ms_task *task, ms_family family, ms_fitted_map *map);

/* Its distortion on other samples than the task's. */
modster_status ms_measure_fitted(const ms_task *task, const ms_fitted_map *map,
                                 const ms_samples *samples, ms_distortion *distortion);

/* With the region's name and bounds, and a remark on how it was made. */
modster_status ms_fitted_crs(const ms_task *task, const ms_fitted_map *map, modster_crs **crs);

#endif
