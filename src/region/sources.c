#include "region/sources.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "input/locate.h"
#include "input/raster.h"
#include "input/shapes.h"
#include "settings/quantity.h"
#include "settings/settings.h"
#include "support/text_buffer.h"

#include <math.h>
#include <stdlib.h>

/* The unit square through a geotransform. Its sides are cut, so that none is half a turn long. */
static void add_parallelogram(const double t[6], const ms_file_crs *crs, ms_paths *paths) {
    static const double u[] = {0, 1, 1, 0, 0}, v[] = {0, 0, 1, 1, 0};
    /* The cells of a raster of the world may be centred on the pole, and so reach past it. */
    double pole = crs->horizontal_unit > 0 ? 0 : 90 / (crs->angle_unit > 0 ? crs->angle_unit : 1);
    ms_paths_begin(paths, MODSTER_OUTER_RING);
    for (int i = 0; i < 16; i++) {
        int side = i / 4;
        double across = u[side] + (u[side + 1] - u[side]) * (i % 4) / 4;
        double down = v[side] + (v[side + 1] - v[side]) * (i % 4) / 4;
        double y = t[3] + t[4] * across + t[5] * down;
        bool past_pole = pole > 0 && fabs(y) > pole && fabs(y) < 1.03 * pole;
        ms_paths_add(paths, t[0] + t[1] * across + t[2] * down, past_pole ? copysign(pole, y) : y);
    }
    ms_paths_end(paths);
}

static modster_status read_footprint(const ms_read_request *request, ms_shapes *shapes) {
    if (request->layer || request->where || request->geometry_column)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "it is a raster, which has no layers or features to choose");
    ms_raster raster;
    modster_status status =
        ms_raster_open_footprint(request->source, request->crs, request->gdal, &raster);
    if (status == MODSTER_OK) {
        const double *t = raster.to_file;
        free(shapes->crs.wkt);
        shapes->crs = raster.crs;
        ms_account_for_crs(request, &shapes->crs);
        raster.crs.wkt = NULL;
        add_parallelogram((double[]){t[0], t[1] * raster.width, t[2] * raster.height, t[3],
                                     t[4] * raster.width, t[5] * raster.height},
                          &shapes->crs, &shapes->paths);
    }
    ms_raster_free(&raster);
    return status;
}

/* Sets the region's datum and frame: from the options, or else from the CRS of its first source. */
static modster_status choose_datum(modster_region *region, const ms_file_crs *crs,
                                   const modster_region_options *options) {
    modster_status status = ms_datum_choose(options, crs->wkt, &region->datum);
    if (status == MODSTER_OK && (options->ellipsoid || region->datum.raised_by > 0) &&
        ms_file_crs_applies(crs, &region->datum)) {
        ms_datum own;
        status = ms_datum_of(crs->wkt, &own);
        region->frame = own.wkt;
    }
    return status;
}

static modster_status add_shapes(const ms_read_request *request,
                                 const modster_region_options *options, ms_shapes *shapes,
                                 modster_region *region) {
    bool first = !region->datum.wkt;
    modster_status status = first ? choose_datum(region, &shapes->crs, options) : MODSTER_OK;
    if (status == MODSTER_OK)
        status = ms_locate(request, &region->datum, ms_region_frame(region), shapes);
    if (status != MODSTER_OK)
        return status;
    if (!first && region->paths.vertex_count + shapes->paths.vertex_count > MODSTER_MAX_VERTICES)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "with it, the region has more than %d vertices; simplify it first",
                       MODSTER_MAX_VERTICES);
    ms_paths_join(&region->paths, &shapes->paths);
    char *name =
        first ? ms_format("%s", shapes->name) : ms_format("%s + %s", region->name, shapes->name);
    if (!name)
        return MS_OUT_OF_MEMORY();
    if (first || strlen(name) <= 80)
        ms_rename(&region->name, name);
    else if (!strstr(region->name, " + others"))
        ms_rename(&region->name, CPLSPrintf("%.200s + others", region->name));
    free(name);
    return MODSTER_OK;
}

modster_status ms_add_source(const ms_read_request *request, const modster_region_options *options,
                             modster_region *region, ms_file_crs *crs) {
    ms_shapes shapes;
    modster_status status = ms_read_shapes(request, &shapes);
    if (status == MODSTER_OK && shapes.is_raster)
        status = read_footprint(request, &shapes);
    if (status == MODSTER_OK)
        status = add_shapes(request, options, &shapes, region);
    if (status == MODSTER_OK && crs) {
        *crs = shapes.crs;
        shapes.crs.wkt = NULL;
        region->values = shapes.values;
        region->value_count = shapes.value_count;
        shapes.values = NULL;
        shapes.value_count = 0;
    }
    ms_shapes_free(&shapes);
    return ms_blame_source(status, request->source);
}

modster_status ms_setting_box(const modster_settings *settings, modster_bounds *box,
                              bool *spelled) {
    ms_typed_angle corners[4];
    if (ms_parse_angles(ms_setting(settings, "bbox"), 4, corners) || ms_order_point(corners) ||
        ms_order_point(corners + 2))
        return ms_bad_setting(settings, "bbox",
                              "expected WEST,SOUTH,EAST,NORTH, such as -10.5,50,2,56 or "
                              "10d30'W,50N,2E,56N, with decimal points");
    *box = (modster_bounds){corners[0].degrees, corners[1].degrees, corners[2].degrees,
                            corners[3].degrees};
    *spelled = corners[0].spelled || corners[1].spelled || corners[2].spelled || corners[3].spelled;
    return MODSTER_OK;
}

/* Angles that are spelled out are from Greenwich and geodetic, whatever the CRS's own are. */
static modster_status make_plain(const modster_settings *settings, ms_file_crs *crs) {
    if (crs->horizontal_unit > 0)
        return ms_bad_setting(settings, "bbox",
                              "--region-crs is projected, so the box must be bare "
                              "numbers in its units");
    ms_datum datum;
    modster_status status = ms_datum_of(crs->wkt, &datum);
    free(crs->wkt);
    *crs = (ms_file_crs){.wkt = datum.wkt, .angle_unit = 1};
    return status;
}

modster_status ms_add_box(const ms_read_request *request, const modster_region_options *options,
                          modster_region *region) {
    ms_shapes shapes = {.name = strdup("Box")};
    modster_bounds box = {0};
    bool spelled = false;
    modster_status status =
        shapes.name ? ms_setting_box(request->settings, &box, &spelled) : MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK)
        status = ms_file_crs_parse(request->crs, &shapes.crs);
    if (status == MODSTER_OK && spelled)
        status = make_plain(request->settings, &shapes.crs);
    if (box.east < box.west && shapes.crs.angle_unit > 0)
        box.east += 360 / shapes.crs.angle_unit;
    if (status == MODSTER_OK && !(box.west < box.east && box.south < box.north))
        status = MS_FAIL(MODSTER_BAD_REGION, "a box is the least x and y, and then the greatest");
    if (status == MODSTER_OK) {
        add_parallelogram(
            (double[]){box.west, box.east - box.west, 0, box.south, 0, box.north - box.south},
            &shapes.crs, &shapes.paths);
        status = add_shapes(request, options, &shapes, region);
    }
    ms_shapes_free(&shapes);
    return ms_blame_source(status, request->source);
}

modster_status modster_region_read(const char *source, const modster_region_options *options,
                                   modster_region **region) {
    static const modster_region_options defaults;
    options = options ? options : &defaults;
    *region = ms_region_create("Region");
    if (!*region)
        return MS_OUT_OF_MEMORY();
    if (options->progress)
        options->progress("reading the region", options->progress_data);
    ms_gdal_scope gdal;
    const ms_read_request request = {.source = source,
                                     .crs = options->source_crs,
                                     .crs_setting = "region-crs",
                                     .layer = options->layer,
                                     .where = options->where,
                                     .gdal = &gdal};
    ms_gdal_begin(&gdal);
    modster_status status = ms_add_source(&request, options, *region, NULL);
    ms_gdal_end(&gdal);
    return ms_region_finish(status, region);
}
