#include "design/standard/standard_projection.h"

#include "core/error.h"
#include "design/standard/standard_fit.h"
#include "design/standard/standard_rounding.h"

#include <math.h>

static modster_status best_of_families(const ms_task *task, char **definition) {
    ms_standard_map best = {0};
    double least = HUGE_VAL;
    for (ms_family family = 0; family < MS_CLASSICAL_FAMILIES; family++) {
        if (ms_has_seam(task, family))
            continue;
        ms_standard_map map;
        ms_score score;
        modster_status status = ms_fit_standard(task, family, false, &map, &score);
        if (status != MODSTER_OK)
            return status;
        best = score.cost < least ? map : best;
        least = fmin(least, score.cost);
    }
    if (!isfinite(least))
        return MS_FAIL(MODSTER_NO_SOLUTION, "no standard map can show the whole region");
    ms_round_standard(task, false, &best);
    ms_buffer text = {0};
    ms_add_standard_definition(&text, &best);
    *definition = ms_buffer_take(&text);
    return *definition ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

modster_status ms_standard_projection(const modster_region *region, double margin,
                                      const modster_settings *settings, char **definition) {
    *definition = NULL;
    ms_request request = ms_plain_request(region);
    request.settings = settings;
    request.margin.metres = margin;
    ms_task task;
    modster_status status = ms_task_create(region, &request, &task);
    if (status == MODSTER_OK)
        status = best_of_families(&task, definition);
    ms_task_free(&task);
    return status;
}
