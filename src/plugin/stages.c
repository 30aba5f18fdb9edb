#include "plugin/stages.h"

#include <string.h>

/* x or y on its way. Each stage writes to the spare array that it does not read. */
typedef struct track {
    double *at;
    double (*spare)[MS_CHUNK];
} track;

static double *advance(track *t) {
    return t->at = t->spare[t->at == t->spare[0]];
}

/* Returns whether no point failed. */
static bool run_map(const ms_stage *stage, const ms_loops *loops, size_t count, track xy[2],
                    bool *off_map) {
    ms_arrays from = {xy[0].at, xy[1].at}, to = {advance(&xy[0]), advance(&xy[1])};
    ms_loop *loop = stage->inverse ? loops->inverse : loops->forward;
    if (!loop(stage->map, &stage->frame, count, from, to))
        return true;
    for (size_t i = 0; i < count; i++)
        off_map[i] |= (to.x[i] == HUGE_VAL) & ms_is_off_map(stage, from.x[i], from.y[i]);
    return false;
}

bool ms_run_chunk(const ms_stages *stages, size_t count, ms_chunk *chunk) {
    const ms_loops *loops = ms_loops_for(stages->kernel, count);
    track xy[2] = {{chunk->axis[0], chunk->spare[0]}, {chunk->axis[1], chunk->spare[1]}};
    double *z = chunk->axis[2];
    bool finite = !z || loops->multiply(count, z, z, 1);
    memset(chunk->off_map, 0, sizeof chunk->off_map);
    for (const ms_stage *stage = stages->stage; stage < stages->stage + stages->count; stage++) {
        if (stage->map)
            finite &= run_map(stage, loops, count, xy, chunk->off_map);
        if (stage->swaps) {
            track first = xy[0];
            xy[0] = xy[1];
            xy[1] = first;
        }
        ms_scaling *scale = stage->inverse && !stage->map ? loops->divide : loops->multiply;
        for (int i = 0; i < 2; i++) {
            const double *from = xy[i].at;
            if (stage->factor[i] != 1)
                finite &= scale(count, from, advance(&xy[i]), stage->factor[i]);
        }
        if (z && stage->factor[2] != 1)
            finite &= scale(count, z, z, stage->factor[2]);
    }
    chunk->axis[0] = xy[0].at;
    chunk->axis[1] = xy[1].at;
    return finite;
}
