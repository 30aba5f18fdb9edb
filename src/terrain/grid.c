/* Looking values up in a grid, and filling its voids. */
#include "terrain/grid.h"

#include "support/array.h"

#include <math.h>

void ms_grid_free(ms_grid *grid) {
    for (int i = 0; grid->tiles && i < grid->tiles_across * grid->tiles_down; i++)
        free(grid->tiles[i]);
    free(grid->tiles);
    *grid = (ms_grid){0};
}

ms_tile *ms_grid_cell(const ms_grid *grid, int column, int row, int *index) {
    *index = row % MS_TILE * MS_TILE + column % MS_TILE;
    if (column < 0 || row < 0 || column >= grid->width || row >= grid->height)
        return NULL;
    return grid->tiles[row / MS_TILE * grid->tiles_across + column / MS_TILE];
}

static int clamp(int index, int count) {
    return index < 0 ? 0 : index < count ? index : count - 1;
}

ms_lookup ms_grid_at(const ms_grid *grid, double column, double row) {
    const double hair = 1e-3; /* so that a raster covers its own footprint */
    const ms_lookup none = {.value = NAN};
    if (!(grid->tiles && column >= grid->left - hair && column <= grid->right + hair &&
          row >= grid->top - hair && row <= grid->bottom + hair))
        return none;
    double u = (column - grid->left) / grid->stride - 0.5,
           v = (row - grid->top) / grid->stride - 0.5;
    int left = (int)floor(u), top = (int)floor(v);
    ms_lookup found = {.held = true};
    for (int corner = 0; corner < 4; corner++) {
        int i = left + corner % 2, j = top + corner / 2, index;
        double across = 1 - fabs(u - i), down = 1 - fabs(v - j);
        i = grid->wraps ? (i + grid->width) % grid->width : clamp(i, grid->width);
        const ms_tile *tile = ms_grid_cell(grid, i, clamp(j, grid->height), &index);
        if (!tile)
            return none;
        found.value += across * down * tile->value[index];
        found.filled |= across >= 0.5 && down >= 0.5 && tile->filled[index];
        found.zero_void |= tile->zero[index] && isnan(tile->value[index]);
    }
    return found;
}

typedef struct void_cell {
    int column, row;
    float value;
} void_cell;

typedef struct rim {
    void_cell *cells;
    size_t count;
} rim;

/* NaN if none of the eight has a value. */
static float mean_of_neighbours(const ms_grid *grid, int column, int row) {
    float sum = 0, count = 0;
    for (int k = 0; k < 9; k++) {
        int index;
        const ms_tile *tile = ms_grid_cell(grid, column + k % 3 - 1, row + k / 3 - 1, &index);
        if (tile && !isnan(tile->value[index])) {
            sum += tile->value[index];
            count++;
        }
    }
    return count > 0 ? sum / count : NAN;
}

/* Adds the cell to the rim if it is a void next to a value, and is not there already. */
static bool consider(ms_grid *grid, int column, int row, rim *r) {
    int index;
    ms_tile *tile = ms_grid_cell(grid, column, row, &index);
    if (!tile || !isnan(tile->value[index]) || tile->filled[index])
        return true;
    float value = mean_of_neighbours(grid, column, row);
    if (isnan(value))
        return true;
    if (!MS_GROW(r->cells, r->count))
        return false;
    r->cells[r->count++] = (void_cell){column, row, value};
    tile->filled[index] = true;
    return true;
}

bool ms_grid_fill_voids(ms_grid *grid, int depth, ms_point_set *filled) {
    rim r = {0};
    bool good = true;
    for (int t = 0; t < grid->tiles_across * grid->tiles_down; t++)
        for (int i = 0; good && grid->tiles[t] && i < MS_TILE * MS_TILE; i++)
            if (isnan(grid->tiles[t]->value[i]))
                good = consider(grid, t % grid->tiles_across * MS_TILE + i % MS_TILE,
                                t / grid->tiles_across * MS_TILE + i / MS_TILE, &r);
    for (size_t start = 0; good && start < r.count; depth--) {
        size_t end = r.count;
        for (const void_cell *cell = r.cells + start; cell < r.cells + end; cell++) {
            int index;
            ms_tile *tile = ms_grid_cell(grid, cell->column, cell->row, &index);
            tile->value[index] = cell->value;
            ms_point_set_add(
                filled, (ms_valued_point){.lon = ms_grid_centre(grid, grid->left, cell->column),
                                          .lat = ms_grid_centre(grid, grid->top, cell->row)});
        }
        for (; start < end; start++)
            for (int k = 0; good && depth > 1 && k < 9; k++)
                good = consider(grid, r.cells[start].column + k % 3 - 1,
                                r.cells[start].row + k / 3 - 1, &r);
    }
    free(r.cells);
    return good && !filled->failed;
}

void ms_place_points(ms_raster *raster, ms_point_set *points) {
    size_t kept = 0;
    for (size_t i = 0; i < points->count; i++) {
        ms_valued_point point = points->at[i];
        ms_raster_places(raster, 1, &point.lon, &point.lat);
        if (isfinite(point.lon) && fabs(point.lat) <= M_PI_2)
            points->at[kept++] = point;
    }
    points->count = kept;
}
