#include "export/ntv2/grid.h"

#include "core/angle.h"
#include "core/error.h"

#include <string.h>

static const double SECOND = MS_DEGREE / 3600, TURN = 360 * 3600;

/* At 16 bytes each. Below the second number, one plain rectangle is worth its size. */
static const double MOST_NODES = 32e6, FEW_NODES = 250e3;

double complex ms_ntv2_shift(const ms_ntv2_grid *grid, double lon, double lat) {
    PJ_COORD node = proj_coord(remainder(lon, TURN) * SECOND, lat * SECOND, 0, 0);
    PJ_XY xy = proj_trans(grid->standard, PJ_FWD, node).xy;
    double true_lon, true_lat;
    if (modster_inverse(grid->map, xy.x, xy.y, &true_lon, &true_lat) != MODSTER_OK)
        return CMPLX(NAN, NAN);
    return CMPLX(remainder(true_lon / SECOND - lon, TURN), true_lat / SECOND - lat);
}

static double metres(const modster_crs *crs, double complex shift, double lat) {
    return crs->a * SECOND * hypot(creal(shift) * cos(lat * SECOND), cimag(shift));
}

static double complex place_of(const ms_checkpoint *point, const ms_area *area) {
    double middle = area->bounds.west + ms_bounds_width(&area->bounds) / 2;
    return CMPLX(middle + remainder(point->lon - middle, 2 * M_PI), point->lat) / SECOND;
}

/* PROJ looks a point up both before and after its shift; and checkpoints have gaps between them. */
static double complex padding(const modster_crs *crs, const ms_area *area, ms_ntv2_grid *grid) {
    double pad[2] = {0, 0};
    grid->greatest_shift = 0;
    for (size_t i = 0; i < area->count; i++) {
        double complex place = place_of(&area->at[i], area);
        double complex shift = ms_ntv2_shift(grid, creal(place), cimag(place));
        pad[0] = fmax(pad[0], fabs(creal(shift)));
        pad[1] = fmax(pad[1], fabs(cimag(shift)));
        grid->greatest_shift = fmax(grid->greatest_shift, metres(crs, shift, cimag(place)));
    }
    double narrowing = cos((area->bounds.north + area->bounds.south) / 2);
    double gap =
        hypot(ms_bounds_width(&area->bounds) * narrowing, area->bounds.north - area->bounds.south) /
        SECOND / 100;
    return CMPLX(1.2 * pad[0] + gap / narrowing, 1.2 * pad[1] + gap);
}

static int tile_at(const ms_ntv2_grid *grid, double offset, int axis) {
    return (int)fmax(0, fmin(floor(offset / grid->size[axis]), grid->tiles - 1));
}

static void keep_tiles(const ms_area *area, double complex pad, ms_ntv2_grid *grid) {
    memset(grid->kept, !area->region, sizeof grid->kept);
    for (size_t i = 0; area->region && i < area->count; i++) {
        double complex at = place_of(&area->at[i], area) - CMPLX(grid->west, grid->south);
        for (int row = tile_at(grid, cimag(at - pad), 1); row <= tile_at(grid, cimag(at + pad), 1);
             row++)
            for (int column = tile_at(grid, creal(at - pad), 0);
                 column <= tile_at(grid, creal(at + pad), 0); column++)
                grid->kept[row][column] = true;
    }
}

/* Raises each of most[] to the shift's second derivative along that axis, at points over a tile. */
static void find_curvature(const modster_crs *crs, const ms_ntv2_grid *grid, int row, int column,
                           double most[2]) {
    int side = MS_MAX_TILES / grid->tiles;
    for (int i = 0; i <= side; i++)
        for (int j = 0; j <= side; j++) {
            double lon = grid->west + grid->size[0] * (column + (double)j / side);
            double lat = grid->south + grid->size[1] * (row + (double)i / side);
            double complex here = ms_ntv2_shift(grid, lon, lat);
            for (int axis = 0; axis < 2; axis++) {
                double h = grid->size[axis] / side / 8, east = axis ? 0 : h, north = h - east;
                double complex second = ms_ntv2_shift(grid, lon + east, lat + north) +
                                        ms_ntv2_shift(grid, lon - east, lat - north) - 2 * here;
                double curvature = metres(crs, second, lat) / (h * h);
                most[axis] = isnan(curvature) ? HUGE_VAL : fmax(most[axis], curvature);
            }
        }
}

/*
 * Bilinear interpolation loses h^2 / 8 of the second derivative along each axis. Returns how many
 * nodes that takes.
 */
static double set_steps(const modster_crs *crs, double loss, ms_ntv2_grid *grid) {
    double most[2] = {0, 0}, nodes = 0;
    for (int row = 0; row < grid->tiles; row++)
        for (int column = 0; column < grid->tiles; column++)
            if (grid->kept[row][column]) {
                find_curvature(crs, grid, row, column, most);
                nodes++;
            }
    for (int axis = 0; axis < 2; axis++) {
        double step = fmin(sqrt(4 * loss / most[axis]), grid->size[axis] / 2);
        if (!(step >= 1e-3))
            return HUGE_VAL;
        double cells = ceil(grid->size[axis] / step);
        grid->cells[axis] = (int)cells;
        grid->step[axis] = grid->size[axis] / cells;
        nodes *= cells + 1;
    }
    return nodes;
}

modster_status ms_ntv2_plan(const modster_crs *crs, const ms_area *area, double share,
                            ms_ntv2_grid *grid) {
    double complex pad = padding(crs, area, grid);
    double west = area->bounds.west / SECOND - creal(pad);
    double south = area->bounds.south / SECOND - cimag(pad);
    double width = ceil(ms_bounds_width(&area->bounds) / SECOND + 2 * creal(pad) + 1);
    double height = ceil((area->bounds.north - area->bounds.south) / SECOND + 2 * cimag(pad) + 1);
    if (!(south > -0.247 * TURN && south + height < 0.247 * TURN && width < TURN))
        return MS_FAIL(MODSTER_NO_SOLUTION,
                       "an NTv2 grid cannot reach a pole or circle the globe; use --portable");
    grid->west = floor(west);
    grid->south = floor(south);

    grid->tolerance = ms_tolerance(crs, area);
    ms_ntv2_grid other = *grid;
    double least = HUGE_VAL;
    for (other.tiles = 1; other.tiles <= (area->region ? MS_MAX_TILES : 1) && least > FEW_NODES;
         other.tiles *= 4) {
        other.size[0] = width / other.tiles;
        other.size[1] = height / other.tiles;
        keep_tiles(area, pad, &other);
        double nodes = set_steps(crs, share * grid->tolerance, &other);
        if (nodes < 0.7 * least) {
            least = nodes;
            *grid = other;
        }
    }
    const char *remedy = area->region ? "use a smaller region, a lower order or --portable"
                                      : "name the region itself with --region";
    if (least == HUGE_VAL)
        return MS_FAIL(MODSTER_NO_SOLUTION,
                       "the grid would reach where the map is wild, or beyond its domain; %s",
                       remedy);
    if (least > MOST_NODES)
        return MS_FAIL(MODSTER_NO_SOLUTION,
                       "a grid that is good to %.3g mm would take %.0f MB, and the limit is %.0f; "
                       "give a larger --tolerance, or %s",
                       1000 * grid->tolerance, 16e-6 * least, 16e-6 * MOST_NODES, remedy);
    return MODSTER_OK;
}
