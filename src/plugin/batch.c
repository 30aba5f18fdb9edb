#include "plugin/batch.h"

#include "plugin/shift_areas.h"

#include <modster/module.h>

static atomic_ullong array_points;

unsigned long long modster_array_points(void) {
    return array_points;
}

void ms_count_array_points(size_t count) {
    atomic_fetch_add_explicit(&array_points, count, memory_order_relaxed);
}

void ms_answer_failures(ms_batch *b, size_t start, size_t count, const int *fate) {
    int off_map = ms_in_shift_areas() ? MS_ODD : PROJ_ERR_COORD_TRANSFM_OUTSIDE_PROJECTION_DOMAIN;
    int standing = 0; /* the error that was set last, if it was set here */
    for (size_t i = 0; i < count; i++) {
        int error = fate[i] == MS_OFF_MAP ? off_map : fate[i];
        if (error == MS_DONE)
            continue;
        PJ_COORD point = {{HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL}};
        if (error == MS_ODD) {
            point = ms_through_proj(b, ms_batch_point(b, start + i));
        } else if (error != standing) {
            b->host->proj.errno_set(b->pj, error);
            ms_merge_error(b, error);
        }
        standing = error;
        ms_set_batch_point(b, start + i, point);
    }
}
