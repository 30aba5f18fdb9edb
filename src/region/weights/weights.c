#include "region/weights/weights.h"

#include "core/error.h"
#include "input/locate.h"
#include "input/shapes.h"
#include "region/weights/density.h"
#include "region/weights/spread.h"
#include "settings/settings.h"
#include "terrain/grid_plan.h"
#include "terrain/grid_read.h"
#include "terrain/whereabouts.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_CELLS = 600000 };

void ms_weights_destroy(ms_weights *weights) {
    if (!weights)
        return;
    ms_point_set_free(&weights->places);
    free(weights->source);
    free(weights->field);
    for (size_t i = 0; i < weights->name_count; i++)
        free(weights->names[i]);
    free(weights->names);
    free(weights);
}

static modster_status read_density(const ms_vicinity *around, const ms_read_request *request,
                                   ms_weights *weights) {
    if (request->weight_field || request->layer)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "it is a raster, which has no layers or attributes to choose");
    ms_raster raster;
    ms_grid grid = {0};
    ms_point_set negative = {0};
    const ms_reading reading = {request->stage, 0, HUGE_VALF, .none_is_zero = true,
                                .absurd = &negative};
    modster_status status = ms_raster_open(request->source, request->crs, around->gdal, &raster);
    if (status == MODSTER_OK)
        status = ms_raster_join(&raster, around->frame, around->settings);
    if (status == MODSTER_OK)
        status = ms_grid_plan(around, &raster, MS_NEAR, MOST_CELLS, &grid)
                     ? ms_grid_read(around, &raster, &reading, &grid)
                     : MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK && negative.count > 0) {
        const ms_valued_point *s = negative.at;
        status = MS_FAIL(MODSTER_BAD_REGION,
                         "it has a negative density of %g at %s; if that marks a void, declare "
                         "it with gdal_edit.py -a_nodata",
                         s->value, ms_whereabouts_at(s->lon, s->lat).text);
    }
    if (status == MODSTER_OK && grid.tiles)
        status = ms_spread_density(around, &raster, &grid, &weights->places);
    weights->is_density = true;
    ms_point_set_free(&negative);
    ms_grid_free(&grid);
    ms_raster_free(&raster);
    return status;
}

modster_status ms_weights_open(const ms_vicinity *around, ms_weights **opened) {
    const modster_settings *settings = around->settings;
    const ms_read_request request = {.source = ms_setting(settings, "weights"),
                                     .crs = ms_setting(settings, "weights-crs"),
                                     .crs_setting = "weights-crs",
                                     .layer = ms_setting(settings, "weights-layer"),
                                     .wants_weights = true,
                                     .weight_field = ms_setting(settings, "weight-field"),
                                     .stage = "reading the weights",
                                     .settings = settings,
                                     .account = around->account,
                                     .gdal = around->gdal};
    ms_weights *weights = *opened = calloc(1, sizeof *weights);
    if (!weights || !(weights->source = strdup(ms_source_label(request.source))))
        return MS_OUT_OF_MEMORY();
    ms_shapes shapes;
    modster_status status = ms_read_shapes(&request, &shapes);
    if (status == MODSTER_OK)
        status = shapes.is_raster ? read_density(around, &request, weights)
                                  : ms_locate(&request, around->datum, around->frame, &shapes);
    if (status == MODSTER_OK && !shapes.is_raster)
        status = ms_spread_features(around, &shapes, &weights->places, &weights->feature_count);
    weights->field = shapes.weight_field;
    shapes.weight_field = NULL;
    weights->names = shapes.names;
    weights->name_count = shapes.names ? shapes.feature_count : 0;
    shapes.names = NULL;
    ms_shapes_free(&shapes);
    return status == MODSTER_OK && weights->places.failed ? MS_OUT_OF_MEMORY()
                                                          : ms_blame_source(status, request.source);
}
