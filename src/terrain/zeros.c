#include "terrain/zeros.h"

#include "support/array.h"

#include <math.h>

/* The heights, in metres, of a wall that some coasts have all along, and of one that few have. */
#define LOW_WALL 20
#define HIGH_WALL 100

/* Ground that fell at its own slope would reach 0 within this many cells of a coast. */
#define CELLS_TO_SEA 4

typedef struct span {
    int row, left, right; /* the right is past its end */
} span;

typedef struct patch {
    span *spans;
    size_t count, cells;
    double rim, low_walls, high_walls; /* counts of cells' sides */
} patch;

/* The tile's `filled` marks the cells that have been reached. */
static bool is_new_zero(const ms_grid *grid, int column, int row, bool mark) {
    int index;
    ms_tile *tile = ms_grid_cell(grid, column, row, &index);
    bool found = tile && tile->zero[index] && !tile->filled[index];
    if (found && mark)
        tile->filled[index] = true;
    return found;
}

static float land_at(const ms_grid *grid, int column, int row) {
    int index;
    const ms_tile *tile = ms_grid_cell(grid, column, row, &index);
    return tile && !tile->zero[index] ? fabsf(tile->value[index]) : NAN;
}

/* The first cell beyond a zero may have been blended with it, so the slope is that of the next two.
 */
static void look_beyond(const ms_grid *grid, int column, int row, int across, int down, patch *p) {
    float first = land_at(grid, column + across, row + down);
    if (isnan(first))
        return;
    float second = land_at(grid, column + 2 * across, row + 2 * down);
    float slope = fabsf(land_at(grid, column + 3 * across, row + 3 * down) - second);
    float wall = fmaxf(first, second);
    bool sheer = !(wall <= CELLS_TO_SEA * slope);
    p->rim++;
    p->low_walls += sheer && wall > LOW_WALL;
    p->high_walls += sheer && wall > HIGH_WALL;
}

static bool add_span(const ms_grid *grid, int column, int row, patch *p) {
    span s = {row, column, column};
    while (is_new_zero(grid, s.right, row, true))
        s.right++;
    while (is_new_zero(grid, s.left - 1, row, true))
        s.left--;
    if (!MS_GROW(p->spans, p->count))
        return false;
    p->spans[p->count++] = s;
    p->cells += (size_t)(s.right - s.left);
    look_beyond(grid, s.left, row, -1, 0, p);
    look_beyond(grid, s.right - 1, row, 1, 0, p);
    return true;
}

static bool find_patch(const ms_grid *grid, int column, int row, patch *p) {
    bool good = add_span(grid, column, row, p);
    for (size_t i = 0; good && i < p->count; i++) {
        const span s = p->spans[i];
        for (int down = -1; down <= 1; down += 2)
            for (int at = s.left; good && at < s.right; at++)
                if (is_new_zero(grid, at, s.row + down, false))
                    good = add_span(grid, at, s.row + down, p);
                else
                    look_beyond(grid, at, s.row, 0, down, p);
    }
    return good;
}

static void judge(const ms_grid *grid, const patch *p, ms_zero_rule rule, ms_zeros *zeros) {
    bool walled = p->rim > 0 && p->low_walls >= 0.9 * p->rim && p->high_walls >= 0.5 * p->rim;
    if (rule == MS_ZEROS_BY_RIM && !walled) {
        zeros->doubtful += p->rim >= 8 && p->low_walls >= 0.5 * p->rim ? p->cells : 0;
        return;
    }
    zeros->voided += p->cells;
    for (const span *s = p->spans; s < p->spans + p->count; s++) {
        for (int column = s->left, index; column < s->right; column++) {
            ms_tile *tile = ms_grid_cell(grid, column, s->row, &index);
            tile->value[index] = NAN;
        }
    }
}

bool ms_void_zeros(ms_grid *grid, ms_zero_rule rule, ms_zeros *zeros) {
    const int tiles = rule == MS_ZEROS_REAL ? 0 : grid->tiles_across * grid->tiles_down;
    bool good = true;
    for (int t = 0; t < tiles; t++) {
        const ms_tile *tile = grid->tiles[t];
        if (!tile || !memchr(tile->zero, true, sizeof tile->zero))
            continue;
        for (int i = 0; good && i < MS_TILE * MS_TILE; i++) {
            if (!tile->zero[i] || tile->filled[i])
                continue;
            patch p = {0};
            good = find_patch(grid, t % grid->tiles_across * MS_TILE + i % MS_TILE,
                              t / grid->tiles_across * MS_TILE + i / MS_TILE, &p);
            judge(grid, &p, rule, zeros);
            free(p.spans);
        }
    }
    for (int t = 0; t < tiles; t++)
        if (grid->tiles[t])
            memset(grid->tiles[t]->filled, false, sizeof grid->tiles[t]->filled);
    return good;
}
