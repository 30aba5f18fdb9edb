#include "terrain/grid_plan.h"

#include "core/angle.h"
#include "support/array.h"

/* Past this many cells, only some are read; GDAL takes them from overviews if there are any. */
#define MOST_READ 3e8

#define MOST_TILE_PLACES 4e6

typedef struct box {
    double left, top, right, bottom;
} box;

typedef struct planner {
    const ms_raster *raster;
    double *column, *row; /* of the frame's nodes */
    box *boxes;
    size_t count;
    bool failed;
    double cell_sizes, sized; /* a sum, and its count */
} planner;

static const box empty = {HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

static box joined(box a, box b) {
    return (box){fmin(a.left, b.left), fmin(a.top, b.top), fmax(a.right, b.right),
                 fmax(a.bottom, b.bottom)};
}

/* 0 if its rows do not go round the globe. */
static double columns_in_turn(const ms_raster *raster) {
    return raster->turn * fabs(raster->to_cell[1 + raster->turn_axis]);
}

static bool circles_the_globe(const ms_raster *raster) {
    return 360 * fabs(columns_in_turn(raster) - raster->width) < 1e-3 * raster->width;
}

/* With room for the neighbours that interpolation and the filling of voids need. */
static void want(planner *p, box b) {
    double pad = 4 + 0.1 * fmin(b.right - b.left, b.bottom - b.top), width = p->raster->width;
    for (int turns = circles_the_globe(p->raster), turn = -turns; turn <= turns; turn++) {
        box part = {fmax(0, floor(b.left - pad) + turn * width), fmax(0, floor(b.top - pad)),
                    fmin(width, ceil(b.right + pad) + turn * width),
                    fmin(p->raster->height, ceil(b.bottom + pad))};
        if (!(part.left < part.right && part.top < part.bottom))
            continue;
        p->failed = p->failed || !MS_GROW(p->boxes, p->count);
        if (!p->failed)
            p->boxes[p->count++] = part;
    }
}

/* In a raster whose map goes round the globe, a cell of the frame may hold the pole or the seam. */
static void want_cell(planner *p, const ms_vicinity *around, int first) {
    const int corners[] = {first, first + 1, first + MS_FRAME_CELLS + 1,
                           first + MS_FRAME_CELLS + 2};
    const ms_raster *raster = p->raster;
    box sides[2] = {empty, empty};
    for (int k = 0; k < 4; k++) {
        double column = p->column[corners[k]], row = p->row[corners[k]];
        box *side = &sides[column > raster->width / 2.0];
        if (isfinite(column + row))
            *side = joined(*side, (box){column, row, column, row});
    }
    box whole = joined(sides[0], sides[1]);
    if (whole.left > whole.right)
        return;
    double reach = 1.5 * around->cell, half_turn = columns_in_turn(raster) / 2;
    if (raster->turn > 0 && fabs(around->lat[first]) + reach > M_PI_2) {
        double rows = reach / (2 * M_PI) * raster->turn * fabs(raster->to_cell[5]);
        want(p, (box){0, whole.top - rows, raster->width, whole.bottom + rows});
    } else if (half_turn > 0 && whole.right - whole.left > half_turn &&
               sides[0].left <= sides[0].right && sides[1].left <= sides[1].right) {
        want(p, (box){fmin(0, sides[0].left), whole.top, sides[0].right, whole.bottom});
        want(p, (box){sides[1].left, whole.top, fmax(raster->width, sides[1].right), whole.bottom});
    } else {
        want(p, whole);
    }
}

/* The side of a square as large as one of the raster's cells, at a cell of the frame. */
static void measure_cell(planner *p, const ms_vicinity *around, int first) {
    int right = first + 1, up = first + MS_FRAME_CELLS + 1;
    double cells = fabs((p->column[right] - p->column[first]) * (p->row[up] - p->row[first]) -
                        (p->column[up] - p->column[first]) * (p->row[right] - p->row[first]));
    double x, y;
    if (cells > 0 && isfinite(cells) &&
        ms_chart_forward(&around->chart, around->lon[first], around->lat[first], &x, &y)) {
        p->cell_sizes += around->datum->a * around->cell / ms_base_scale(x, y) / sqrt(cells);
        p->sized++;
    }
}

static int in_cells(int length, int size) {
    return (length - 1) / size + 1;
}

/* Marks the wanted tiles and counts them. Returns null if memory ran out. */
static bool *mark_tiles(const planner *p, ms_grid *grid) {
    bool *marks = calloc((size_t)grid->tiles_across * grid->tiles_down, sizeof *marks);
    double side = (double)grid->stride * MS_TILE, pad = 2.0 * (grid->stride - 1);
    grid->tile_count = 0;
    for (const box *b = p->boxes; marks && b < p->boxes + p->count; b++) {
        int left = (int)fmax(0, (b->left - pad - grid->left) / side),
            top = (int)fmax(0, (b->top - pad - grid->top) / side);
        int right = (int)fmin(grid->tiles_across, ceil((b->right + pad - grid->left) / side));
        int bottom = (int)fmin(grid->tiles_down, ceil((b->bottom + pad - grid->top) / side));
        for (int row = top; row < bottom; row++) {
            for (int column = left; column < right; column++) {
                grid->tile_count += !marks[row * grid->tiles_across + column];
                marks[row * grid->tiles_across + column] = true;
            }
        }
    }
    return marks;
}

/* The marks of the finest grid that is small enough; null if memory ran out. */
static bool *choose_stride(const planner *p, bool rough, double most_cells, ms_grid *grid) {
    for (int stride = 1, next;; stride = next) {
        next = stride + 1 + stride / 16;
        grid->stride = stride;
        grid->width = in_cells(grid->right - grid->left, stride);
        grid->height = in_cells(grid->bottom - grid->top, stride);
        grid->tiles_across = in_cells(grid->width, MS_TILE);
        grid->tiles_down = in_cells(grid->height, MS_TILE);
        if ((double)grid->tiles_across * grid->tiles_down > MOST_TILE_PLACES)
            continue;
        bool *marks = mark_tiles(p, grid);
        double cells = (double)grid->tile_count * MS_TILE * MS_TILE;
        double source = fmin(cells, (double)grid->width * grid->height) * stride * stride;
        for (grid->step = rough ? stride : 1; source / grid->step / grid->step > MOST_READ;)
            grid->step *= 2;
        if (!marks || (cells <= most_cells && stride % grid->step == 0))
            return marks;
        free(marks);
        if (cells <= most_cells)
            next = in_cells(stride, grid->step) * grid->step;
    }
}

static bool make_tiles(const planner *p, bool rough, double most_cells, ms_grid *grid) {
    box window = empty;
    for (size_t i = 0; i < p->count; i++)
        window = joined(window, p->boxes[i]);
    grid->left = (int)window.left;
    grid->top = (int)window.top;
    grid->right = (int)window.right;
    grid->bottom = (int)window.bottom;
    bool *marks = choose_stride(p, rough, most_cells, grid);
    size_t count = (size_t)grid->tiles_across * grid->tiles_down;
    bool good = marks && (grid->tiles = calloc(count, sizeof(ms_tile *)));
    for (size_t i = 0; good && i < count; i++)
        good = !marks[i] || (grid->tiles[i] = calloc(1, sizeof(ms_tile)));
    free(marks);
    grid->wraps = circles_the_globe(p->raster) && grid->width == p->raster->width;
    return good;
}

bool ms_grid_plan(const ms_vicinity *around, ms_raster *raster, ms_grid_part part,
                  double most_cells, ms_grid *grid) {
    *grid = (ms_grid){.stride = 1, .step = 1};
    const size_t size = sizeof(double[MS_FRAME_NODES]);
    planner p = {.raster = raster, .column = malloc(size), .row = malloc(size)};
    p.failed = !p.column || !p.row;
    if (!p.failed)
        ms_raster_cells(raster, (size_t)MS_FRAME_NODES, memcpy(p.column, around->lon, size),
                        memcpy(p.row, around->lat, size));
    for (int i = 0; !p.failed && i < MS_FRAME_CELLS * MS_FRAME_CELLS; i++) {
        int first = i + i / MS_FRAME_CELLS;
        if (part == MS_NEAR_AND_FAR || around->near[i] == (part == MS_NEAR))
            want_cell(&p, around, first);
        if (around->near[i])
            measure_cell(&p, around, first);
    }
    grid->cell_size = p.sized > 0 ? p.cell_sizes / p.sized : 0;
    bool good = !p.failed && (p.count == 0 || make_tiles(&p, part == MS_FAR, most_cells, grid));
    free(p.boxes);
    free(p.column);
    free(p.row);
    return good;
}

bool ms_grid_plan_window(const ms_raster *raster, double column, double row, double reach,
                         double most_cells, ms_grid *grid) {
    *grid = (ms_grid){.stride = 1, .step = 1};
    planner p = {.raster = raster};
    want(&p, (box){column - reach, row - reach, column + reach, row + reach});
    bool good = !p.failed && (p.count == 0 || make_tiles(&p, true, most_cells, grid));
    free(p.boxes);
    return good;
}
