#include "terrain/grid_read.h"

#include "core/error.h"
#include "input/request.h"
#include "settings/settings.h"
#include "terrain/grid_plan.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_PATCHES = 150000,
    MOST_COLUMNS =
        32768, /* of the raster in one window, so that a row of its blocks stays cached */
    WINDOW_CELLS = 1 << 22,
    SMALL_RASTER = 5000000, /* cells */
    WINDOW_REACH = 4
};

typedef struct extreme {
    float value;
    int column, row; /* among the values read for the run */
} extreme;

typedef struct patch {
    extreme low, high, absurd;
} patch;

/* Tiles that stand side by side, and are read together. */
typedef struct run {
    const ms_vicinity *around;
    const ms_reading *reading;
    ms_raster *raster;
    ms_grid *grid;
    int block;      /* values along the side of a cell */
    int patch_side; /* cells along the side of a patch */
    int left, top;  /* in the grid's cells */
    int cells;      /* across */
    int across;     /* values */
    float *values;
    double *sums;
    int *counts;
    bool *zeros;
    patch *patches;
    double tiles_done;
} run;

static void take_row(run *r, const float *values, int row) {
    const float low = r->reading->low, high = r->reading->high;
    const float void_mark = (float)(r->raster->unit * MS_NO_HEIGHT);
    for (int cell = 0, column = 0; cell < r->cells; cell++) {
        patch *p = &r->patches[cell / r->patch_side];
        int end = column + r->block < r->across ? column + r->block : r->across, count = 0;
        double sum = 0;
        bool zero = false;
        for (; column < end; column++) {
            float value = values[column];
            /* The commonest mark of a void lies within the range of the sea floor. */
            if (value >= low && value <= high && value != void_mark) {
                sum += value;
                count++;
                zero |= value == 0;
                if (value < p->low.value)
                    p->low = (extreme){value, column, row};
                if (value > p->high.value)
                    p->high = (extreme){value, column, row};
            } else if (!isnan(value)) {
                p->absurd = (extreme){value, column, row};
            } else {
                count += r->reading->none_is_zero;
            }
        }
        r->sums[cell] += sum;
        r->counts[cell] += count;
        r->zeros[cell] |= zero;
    }
}

static void end_cells(run *r, int row) {
    for (int cell = 0; cell < r->cells; cell++) {
        int index;
        ms_tile *tile = ms_grid_cell(r->grid, r->left + cell, r->top + row, &index);
        tile->value[index] = r->counts[cell] ? (float)(r->sums[cell] / r->counts[cell]) : NAN;
        tile->zero[index] = r->zeros[cell];
        r->sums[cell] = r->counts[cell] = r->zeros[cell] = 0;
    }
}

static void keep(const run *r, extreme e, ms_point_set *points) {
    const ms_grid *grid = r->grid;
    if (points && isfinite(e.value))
        ms_point_set_add(
            points,
            (ms_valued_point){grid->left + r->left * grid->stride + (e.column + 0.5) * grid->step,
                              grid->top + r->top * grid->stride + (e.row + 0.5) * grid->step,
                              e.value, 0});
}

static void clear_patches(run *r) {
    for (int i = 0; i * r->patch_side < r->cells; i++)
        r->patches[i] = (patch){{.value = HUGE_VALF}, {.value = -HUGE_VALF}, {.value = NAN}};
}

static void end_patches(run *r) {
    for (int i = 0; i * r->patch_side < r->cells; i++) {
        const patch *p = &r->patches[i];
        keep(r, p->low, r->reading->peaks);
        keep(r, p->high, p->high.value > p->low.value ? r->reading->peaks : NULL);
        keep(r, p->absurd, r->reading->absurd);
    }
    clear_patches(r);
}

static int least(double a, double b) {
    return (int)fmin(a, b);
}

static modster_status read_run(run *r, int tiles) {
    const ms_grid *grid = r->grid;
    int step = grid->step, left = grid->left + r->left * grid->stride,
        top = grid->top + r->top * grid->stride;
    r->cells = least(tiles * MS_TILE, grid->width - r->left);
    int width = least((double)r->cells * grid->stride, grid->right - left);
    int height = least((double)MS_TILE * grid->stride, grid->bottom - top),
        down = (height - 1) / step + 1;
    r->across = (width - 1) / step + 1;
    int rows = least(down, fmax(1, floor((double)WINDOW_CELLS / width / step)));
    r->values = malloc(sizeof(float) * (size_t)r->across * (size_t)rows);
    modster_status status = r->values ? MODSTER_OK : MS_OUT_OF_MEMORY();
    clear_patches(r);
    for (int row = 0; row < down && status == MODSTER_OK; row++) {
        ms_gdal_scope *gdal = r->around->gdal;
        if (row % rows == 0) {
            *gdal->failure = '\0';
            /* A mosaic with a file missing may read as blank, with no more than a message. */
            if (!ms_raster_read(r->raster, left, top + row * step, width,
                                least((double)rows * step, height - row * step), step, r->values) ||
                *gdal->failure) {
                status =
                    MS_FAIL(MODSTER_BAD_REGION, "GDAL could not read all of it: %s", gdal->failure);
                break;
            }
            status = ms_progress(r->around->settings, r->reading->stage,
                                 (r->tiles_done + (double)tiles * row / down) /
                                     (double)grid->tile_count);
        }
        take_row(r, r->values + (size_t)(row % rows) * (size_t)r->across, row);
        if ((row + 1) % r->block == 0 || row + 1 == down)
            end_cells(r, row / r->block);
        if ((row + 1) % (r->block * r->patch_side) == 0 || row + 1 == down)
            end_patches(r);
    }
    r->tiles_done += tiles;
    free(r->values);
    return status;
}

static modster_status read_runs(run *r) {
    const ms_grid *grid = r->grid;
    modster_status status = MODSTER_OK;
    int most = 1 + MOST_COLUMNS / MS_TILE / grid->stride;
    for (int row = 0; row < grid->tiles_down; row++) {
        ms_tile *const *tiles = grid->tiles + (size_t)row * grid->tiles_across;
        for (int first = 0, end = 0; first < grid->tiles_across && status == MODSTER_OK;
             first = end > first ? end : first + 1) {
            for (end = first; end < grid->tiles_across && tiles[end] && end - first < most;)
                end++;
            r->left = first * MS_TILE;
            r->top = row * MS_TILE;
            if (end > first)
                status = read_run(r, end - first);
        }
    }
    return status;
}

modster_status ms_grid_read(const ms_vicinity *around, ms_raster *raster, const ms_reading *reading,
                            ms_grid *grid) {
    if (!grid->tiles)
        return MODSTER_OK;
    size_t width = (size_t)grid->width;
    run r = {around,
             reading,
             raster,
             grid,
             .block = grid->stride / grid->step,
             .patch_side = 1,
             .sums = calloc(width, sizeof(double)),
             .counts = calloc(width, sizeof(int)),
             .zeros = calloc(width, sizeof(bool)),
             .patches = calloc(width, sizeof(patch))};
    while (grid->tile_count * MS_TILE * MS_TILE >
           (size_t)MOST_PATCHES * r.patch_side * r.patch_side)
        r.patch_side++;
    modster_status status =
        r.sums && r.counts && r.zeros && r.patches ? read_runs(&r) : MS_OUT_OF_MEMORY();
    free(r.sums);
    free(r.counts);
    free(r.zeros);
    free(r.patches);
    ms_point_set *const lists[] = {reading->peaks, reading->absurd};
    for (int i = 0; i < 2 && status == MODSTER_OK; i++) {
        if (lists[i])
            ms_place_points(raster, lists[i]);
        if (lists[i] && lists[i]->failed)
            status = MS_OUT_OF_MEMORY();
    }
    return status;
}

bool ms_window_serves(const ms_window *window, double column, double row) {
    return fmax(fabs(column - window->column), fabs(row - window->row)) < window->reach;
}

modster_status ms_window_read(const ms_vicinity *around, ms_raster *raster,
                              const ms_reading *reading, double column, double row,
                              ms_window *window, ms_grid *grid) {
    bool whole = (double)raster->width * raster->height <= SMALL_RASTER;
    *window = (ms_window){column, row, whole ? 1e12 : WINDOW_REACH};
    const ms_vicinity quietly = {.gdal = around->gdal};
    ms_grid_free(grid);
    return ms_grid_plan_window(raster, column, row, window->reach + 1, HUGE_VAL, grid)
               ? ms_grid_read(whole ? around : &quietly, raster, reading, grid)
               : MS_OUT_OF_MEMORY();
}
