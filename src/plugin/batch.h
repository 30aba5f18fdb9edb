/* The points of one call to PROJ's array functions, and the errors that they meet. */
#ifndef MS_PLUGIN_BATCH_H
#define MS_PLUGIN_BATCH_H

#include "plugin/host.h"

#include <string.h>

/* One coordinate, as proj_trans_generic takes it: a count of 1 is a constant, and 0 is absent. */
typedef struct ms_column {
    double *first;
    size_t stride, count;
} ms_column;

typedef struct ms_batch {
    const ms_host *host;
    PJ *pj;
    PJ_DIRECTION direction;
    ms_plan *plan;       /* null if PROJ chooses an operation for each point */
    ms_column column[4]; /* a constant has stride 0; an absent one has count 0, and its default */
    bool merges_errors;  /* as proj_trans_array does */
    int error;
} ms_batch;

static inline char *ms_cell(const ms_column *column, size_t index) {
    return (char *)column->first + (ptrdiff_t)(index * column->stride);
}

static inline double ms_cell_value(const ms_column *column, size_t index) {
    double value;
    memcpy(&value, ms_cell(column, index), sizeof value);
    return value;
}

/* Constants are left for the last point to change. */
static inline void ms_set_cell(const ms_column *column, size_t index, double value) {
    if (column->stride)
        memcpy(ms_cell(column, index), &value, sizeof value);
}

static inline PJ_COORD ms_batch_point(const ms_batch *b, size_t index) {
    return (PJ_COORD){{ms_cell_value(&b->column[0], index), ms_cell_value(&b->column[1], index),
                       ms_cell_value(&b->column[2], index), ms_cell_value(&b->column[3], index)}};
}

static inline void ms_set_batch_point(const ms_batch *b, size_t index, PJ_COORD point) {
    for (int k = 0; k < 4; k++)
        ms_set_cell(&b->column[k], index, point.v[k]);
}

static inline void ms_merge_error(ms_batch *b, int error) {
    if (error)
        b->error = b->error == 0 || b->error == error ? error : PROJ_ERR_COORD_TRANSFM;
}

static inline PJ_COORD ms_through_proj(ms_batch *b, PJ_COORD point) {
    if (!b->merges_errors)
        return b->host->proj.trans(b->pj, b->direction, point);
    ms_merge_error(b, b->host->proj.trans_array(b->pj, b->direction, 1, &point));
    return point;
}

/* Whether a chunk must carry the axis. */
static inline bool ms_carries(const ms_batch *b, const ms_stages *stages, int k) {
    return k < 2 || (k == 2 ? b->column[2].count || stages->needs_z
                            : b->column[3].stride || stages->needs_t);
}

/* Answers the points that were not done, in their order. Their columns still hold what came. */
void ms_answer_failures(ms_batch *b, size_t start, size_t count, const int *fate);

/* Adds to modster_array_points(). */
void ms_count_array_points(size_t count);

#endif
