/* Coarse cells are cut into parts near the region, so that those on its outline count in part. */
#include "region/weights/density.h"

#include "core/error.h"
#include "geometry/geocentric.h"

#include <math.h>

enum {
    LEAST_PLACES = 100000, /* near the region */
    MOST_PARTS = 8,        /* along a side of a box, all of which are taken to have one area */
    MOST_WAITING = 128 /* each halving adds a box, and 64 take a side from the globe to nothing */
};

/* Radians. The areas of the parts of a longer box would differ too much. */
#define LONGEST_BOX 0.02

typedef struct cutter {
    const ms_vicinity *around;
    ms_raster *raster;
    ms_point_set *places;
    double step; /* between places, in units of a */
    bool lost;   /* some weight lies past the edge of the raster's map, and nowhere on it */
} cutter;

/* In the raster's columns and rows. */
typedef struct box {
    double from[2], to[2];
} box;

/* A box on the globe, as judged at its middle; in units of a. */
typedef struct patch {
    double lon, lat, side[2], area;
} patch;

static patch patch_of(const cutter *c, const box *b) {
    double es = c->around->datum->es, v[3][3];
    double column = (b->from[0] + b->to[0]) / 2, row = (b->from[1] + b->to[1]) / 2;
    double lon[] = {column, column + (b->to[0] - b->from[0]) / 100, column};
    double lat[] = {row, row, row + (b->to[1] - b->from[1]) / 100};
    ms_raster_places(c->raster, 3, lon, lat);
    for (int i = 0; i < 3; i++)
        ms_geocentric(1, es, lon[i], lat[i], v[i]);
    double across = 0, down = 0, both = 0;
    for (int k = 0; k < 3; k++) {
        double p = 100 * (v[1][k] - v[0][k]), q = 100 * (v[2][k] - v[0][k]);
        across += p * p;
        down += q * q;
        both += p * q;
    }
    return (patch){lon[0], lat[0], {sqrt(across), sqrt(down)}, sqrt(across * down - both * both)};
}

static int frame_index(const ms_vicinity *around, double place) {
    return (int)fmax(0, fmin(MS_FRAME_CELLS - 1, place / around->cell + MS_FRAME_CELLS / 2.0));
}

static bool may_be_near(const ms_vicinity *around, const patch *p) {
    double reach = p->side[0] + p->side[1], x, y; /* twice its radius, as it may be no rectangle */
    if (reach > 0.2)
        return true;
    if (!ms_chart_forward(&around->chart, p->lon, p->lat, &x, &y) ||
        ms_chart_angle(hypot(x, y)) - reach > 1.1 * ms_chart_angle(around->near_radius))
        return false;
    reach *= ms_base_scale(x, y);
    int left = frame_index(around, x - reach), right = frame_index(around, x + reach);
    for (int row = frame_index(around, y - reach); row <= frame_index(around, y + reach); row++)
        for (int column = left; column <= right; column++)
            if (around->near[row * MS_FRAME_CELLS + column])
                return true;
    return false;
}

static void add_parts(cutter *c, const box *b, const patch *p, double density) {
    int across = (int)fmax(1, ceil(p->side[0] / c->step));
    int down = (int)fmax(1, ceil(p->side[1] / c->step));
    double km = c->around->datum->a / 1000;
    float weight = (float)(density * p->area * km * km / across / down);
    for (int j = 0; weight > 0 && isfinite(weight) && j < down; j++) {
        for (int i = 0; i < across; i++) {
            double column = b->from[0] + (i + 0.5) / across * (b->to[0] - b->from[0]);
            double row = b->from[1] + (j + 0.5) / down * (b->to[1] - b->from[1]);
            if (!ms_raster_find_twin(c->raster, &column, &row))
                ms_point_set_add(c->places, (ms_valued_point){column, row, weight, 0});
            else
                c->lost |= fabs(column / c->raster->width - 0.5) > 0.5 ||
                           fabs(row / c->raster->height - 0.5) > 0.5;
        }
    }
}

static void add_cell(cutter *c, box cell, double density) {
    box waiting[MOST_WAITING];
    waiting[0] = cell;
    double longest = fmax(c->step, fmin(MOST_PARTS * c->step, LONGEST_BOX));
    for (int count = 1, seen = 0; count > 0; seen++) {
        box b = waiting[--count];
        patch p = patch_of(c, &b);
        int axis = p.side[1] > p.side[0];
        if (!isfinite(p.side[0] + p.side[1])) {
            /* Half of a cell that is centred on a pole is still on the globe. */
            if (seen > 0)
                continue;
            axis = !c->raster->turn_axis;
        } else if (p.side[axis] > c->step && !may_be_near(c->around, &p)) {
            continue;
        } else if (p.side[axis] <= longest || count + 2 > MOST_WAITING) {
            add_parts(c, &b, &p, density);
            continue;
        }
        waiting[count] = waiting[count + 1] = b;
        waiting[count].to[axis] = waiting[count + 1].from[axis] = (b.from[axis] + b.to[axis]) / 2;
        count += 2;
    }
}

/* In units of a squared. */
static double near_area(const ms_vicinity *around) {
    const double middle = (MS_FRAME_CELLS - 1) / 2.0, cell = around->cell;
    double area = 0;
    for (int row = 0; row < MS_FRAME_CELLS; row++)
        for (int column = 0; column < MS_FRAME_CELLS; column++)
            if (around->near[row * MS_FRAME_CELLS + column])
                area +=
                    pow(cell / ms_base_scale((column - middle) * cell, (row - middle) * cell), 2);
    return area;
}

modster_status ms_spread_density(const ms_vicinity *around, ms_raster *raster, const ms_grid *grid,
                                 ms_point_set *places) {
    cutter c = {around, raster, places, sqrt(near_area(around) / LEAST_PLACES), false};
    for (int row = 0; row < grid->height; row++) {
        for (int column = 0; column < grid->width; column++) {
            int index;
            const ms_tile *tile = ms_grid_cell(grid, column, row, &index);
            if (!tile || !(tile->value[index] > 0))
                continue;
            double left = grid->left + column * grid->stride, top = grid->top + row * grid->stride;
            box cell = {
                {left, top},
                {fmin(left + grid->stride, grid->right), fmin(top + grid->stride, grid->bottom)}};
            if (ms_raster_trim(raster, cell.from, cell.to))
                add_cell(&c, cell, tile->value[index]);
        }
    }
    ms_place_points(raster, places);
    return c.lost ? MS_FAIL(MODSTER_BAD_REGION,
                            "near the region, it has values past the edge of its CRS's map; "
                            "run gdalwarp on it, to a CRS that has no edge there")
                  : MODSTER_OK;
}
