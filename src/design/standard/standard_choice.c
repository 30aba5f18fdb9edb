#include "design/standard/standard_choice.h"

#include "core/error.h"
#include "design/standard/standard_fit.h"
#include "design/standard/standard_rounding.h"

#include <math.h>

modster_status ms_choose_standard(const ms_task *task, ms_family first, ms_family last,
                                  ms_standard_map *exact, ms_standard_map *rounded) {
    if (first == last && ms_has_seam(task, first))
        return MS_FAIL(MODSTER_NO_SOLUTION,
                       "the region circles a pole, so %s would cut it open; use --family stere",
                       ms_family_names[first]);
    bool anchored = task->request->has_centre;
    double least = HUGE_VAL;
    for (ms_family family = first; family <= last; family++) {
        if (ms_has_seam(task, family))
            continue;
        ms_standard_map map;
        ms_score score;
        modster_status status = ms_fit_standard(task, family, anchored, &map, &score);
        if (status != MODSTER_OK)
            return status;
        if (!(score.cost < least))
            continue;
        ms_standard_map short_map = map;
        double cost = ms_round_standard(task, anchored, &short_map).cost;
        if (cost < least) {
            least = cost;
            *exact = map;
            *rounded = short_map;
        }
    }
    if (isfinite(least))
        return MODSTER_OK;
    return MS_FAIL(MODSTER_NO_SOLUTION, "no map of the family %s%s can show the whole region",
                   ms_family_names[first == last ? first : MS_BEST_STANDARD],
                   anchored ? " about this centre" : "");
}
