#include "design/classical.h"

#include "core/error.h"
#include "design/fitted_map.h"

#include <math.h>
#include <stdlib.h>

static modster_status choose(ms_task *task, char **definition) {
    ms_fitted_map map = {0};
    bool lacks_cap = task->criterion.kind == MS_BY_SHARE && task->criterion.cap == 0;
    modster_status status = lacks_cap ? ms_fit_requested(task, &map) : MODSTER_OK;
    free(map.definition);
    double least = HUGE_VAL;
    for (ms_family family = 0; family < MS_CLASSICAL_FAMILIES && status == MODSTER_OK; family++) {
        if (ms_has_seam(task, family))
            continue;
        status = ms_fit_rival(task, family, &map);
        bool better = map.definition && ms_cost_of(&task->criterion, &map.distortion) < least;
        free(better ? *definition : map.definition);
        *definition = better ? map.definition : *definition;
        least = better ? ms_cost_of(&task->criterion, &map.distortion) : least;
    }
    return status != MODSTER_OK || *definition
               ? status
               : MS_FAIL(MODSTER_NO_SOLUTION, "no standard map can show the whole region");
}

modster_status ms_best_classical(const modster_region *region, const modster_settings *settings,
                                 char **definition) {
    *definition = NULL;
    ms_request request;
    ms_task task = {0};
    modster_status status = ms_request_read(settings, region, &request);
    if (status == MODSTER_OK)
        status = ms_task_create(region, &request, &task);
    if (status == MODSTER_OK)
        status = choose(&task, definition);
    ms_task_free(&task);
    return status;
}
