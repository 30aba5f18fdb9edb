#include "region/weights/weights.h"

#include "core/error.h"
#include "region/read/layers.h"
#include "region/read/locate.h"
#include "region/terrain/grid.h"
#include "settings/settings.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_CELLS = 600000, LEAST_PLACES = 100000 };

void ms_weights_destroy(ms_weights *weights) {
    if (!weights)
        return;
    ms_spots_free(&weights->places);
    free(weights->source);
    free(weights->field);
    free(weights);
}

/* In square kilometres, of a square of the raster about a column and a row. */
static double area_at(const ms_datum *datum, ms_raster *raster, double column, double row,
                      double side) {
    double d = side / 100, lon[] = {column, column + d, column}, lat[] = {row, row, row + d},
           v[3][3];
    ms_raster_places(raster, 3, lon, lat);
    for (int i = 0; i < 3; i++) {
        double n = datum->a / 1000 / sqrt(1 - datum->es * sin(lat[i]) * sin(lat[i]));
        v[i][0] = n * cos(lat[i]) * cos(lon[i]);
        v[i][1] = n * cos(lat[i]) * sin(lon[i]);
        v[i][2] = n * (1 - datum->es) * sin(lat[i]);
    }
    double square = 0;
    for (int k = 0; k < 3; k++) {
        int i = (k + 1) % 3, j = (k + 2) % 3;
        square += pow((v[1][i] - v[0][i]) * (v[2][j] - v[0][j]) -
                          (v[1][j] - v[0][j]) * (v[2][i] - v[0][i]),
                      2);
    }
    return 1e4 * sqrt(square);
}

/* A coarse raster's cells are cut into parts, so that those on the outline count in part. */
static void add_cells(const ms_datum *datum, ms_raster *raster, const ms_grid *grid,
                      ms_spots *places) {
    int parts = (int)ceil(sqrt(LEAST_PLACES / ((double)grid->width * grid->height)));
    for (int row = 0; row < grid->height; row++) {
        for (int column = 0; column < grid->width; column++) {
            int index;
            const ms_tile *tile = ms_grid_cell(grid, column, row, &index);
            if (!tile || !(tile->value[index] > 0))
                continue;
            double left = grid->left + column * grid->stride, top = grid->top + row * grid->stride;
            double width = fmin(grid->stride, grid->right - left) / parts,
                   height = fmin(grid->stride, grid->bottom - top) / parts;
            double area = area_at(datum, raster, left + parts * width / 2, top + parts * height / 2,
                                  sqrt(width * height));
            float weight = (float)(tile->value[index] * area);
            for (int down = 0; weight > 0 && isfinite(weight) && down < parts; down++)
                for (int across = 0; across < parts; across++)
                    ms_spots_add(places, (ms_spot){left + (across + 0.5) * width,
                                                   top + (down + 0.5) * height, weight, 0});
        }
    }
    ms_place_spots(raster, places);
}

static modster_status read_density(const ms_surroundings *around, const ms_request *request,
                                   ms_weights *weights) {
    if (request->weight_field || request->layer)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "it is a raster, which has no layers or attributes to choose");
    ms_raster raster;
    ms_grid grid = {0};
    ms_spots negative = {0};
    const ms_reading reading = {request->stage, 0, HUGE_VALF, .none_is_zero = true,
                                .absurd = &negative};
    modster_status status = ms_raster_open(request->source, request->crs, around->gdal, &raster);
    if (status == MODSTER_OK)
        status = ms_raster_join(&raster, ms_region_frame(around->region), around->settings);
    if (status == MODSTER_OK)
        status = ms_grid_plan(around, &raster, MS_NEAR, MOST_CELLS, &grid)
                     ? ms_grid_read(around, &raster, &reading, &grid)
                     : MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK && negative.count > 0) {
        const ms_spot *s = negative.at;
        status = MS_FAIL(MODSTER_BAD_REGION,
                         "it has a negative density of %g at %s; if that marks a void, declare "
                         "it with gdal_edit.py -a_nodata",
                         s->value,
                         ms_whereabouts_of((modster_bounds){s->lon, s->lat, s->lon, s->lat}).text);
    }
    if (status == MODSTER_OK && grid.tiles)
        add_cells(&around->region->datum, &raster, &grid, &weights->places);
    weights->is_density = true;
    ms_spots_free(&negative);
    ms_grid_free(&grid);
    ms_raster_free(&raster);
    return status;
}

modster_status ms_weights_open(const ms_surroundings *around, modster_region *region) {
    const modster_settings *settings = around->settings;
    const ms_request request = {.source = ms_setting(settings, "weights"),
                                .crs = ms_setting(settings, "weights-crs"),
                                .crs_setting = "weights-crs",
                                .layer = ms_setting(settings, "weights-layer"),
                                .wants_weights = true,
                                .weight_field = ms_setting(settings, "weight-field"),
                                .stage = "reading the weights",
                                .settings = settings,
                                .gdal = around->gdal};
    ms_weights *weights = region->weights = calloc(1, sizeof *weights);
    if (!weights || !(weights->source = strdup(ms_source_label(request.source))))
        return MS_OUT_OF_MEMORY();
    ms_shapes shapes;
    modster_status status = ms_read_shapes(&request, &shapes);
    if (status == MODSTER_OK)
        status = shapes.is_raster ? read_density(around, &request, weights)
                                  : ms_locate(&request, region, &shapes);
    if (status == MODSTER_OK && !shapes.is_raster)
        status = ms_spread_features(around, &shapes, weights);
    weights->field = shapes.weight_field;
    shapes.weight_field = NULL;
    ms_shapes_free(&shapes);
    return status == MODSTER_OK && weights->places.failed ? MS_OUT_OF_MEMORY()
                                                          : ms_blame_source(status, request.source);
}
