#include "input/layers.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "input/features.h"
#include "settings/settings.h"

static modster_status refuse_layers(const ms_read_request *request, const ms_source *source,
                                    const char *why) {
    char list[400] = "";
    for (int i = 0; i < GDALDatasetGetLayerCount(source->dataset); i++) {
        CPLStrlcat(list, i ? ", " : "", sizeof list);
        CPLStrlcat(list, OGR_L_GetName(GDALDatasetGetLayer(source->dataset, i)), sizeof list);
    }
    return MS_FAIL(MODSTER_BAD_REGION, "%s; choose one with --%slayer: %s", why,
                   request->wants_weights ? "weights-" : "", list);
}

/* KML's folders and GPX's kinds are all one region. */
static modster_status read_layers(const ms_read_request *request, const ms_source *source,
                                  ms_shapes *shapes, OGRSpatialReferenceH *srs) {
    if (request->layer) {
        OGRLayerH layer = GDALDatasetGetLayerByName(source->dataset, request->layer);
        return layer ? ms_read_features(request, source, layer, shapes, srs)
                     : refuse_layers(request, source, "it has no layer of that name");
    }
    bool gpx = ms_source_is(source, "GPX");
    bool merges = gpx || ms_source_is(source, "KML") || ms_source_is(source, "LIBKML");
    modster_status status = MODSTER_OK;
    for (int i = 0, read = 0; i < GDALDatasetGetLayerCount(source->dataset) && status == MODSTER_OK;
         i++) {
        OGRLayerH layer = GDALDatasetGetLayer(source->dataset, i);
        if (OGR_L_GetGeomType(layer) == wkbNone)
            continue;
        if (read++ && !merges)
            return refuse_layers(request, source, "it has several layers");
        /* These repeat the vertices of the routes and tracks. */
        bool vertices = gpx && strstr(OGR_L_GetName(layer), "_points");
        if (!vertices || request->where)
            status = ms_read_features(request, source, layer, shapes, srs);
    }
    return status;
}

static modster_status read_source(const ms_read_request *request, const ms_source *source,
                                  ms_shapes *shapes) {
    OGRSpatialReferenceH srs = NULL;
    modster_status status = read_layers(request, source, shapes, &srs);
    if (status != MODSTER_OK)
        return status;
    if (shapes->paths.failed)
        return MS_OUT_OF_MEMORY();
    if (shapes->paths.vertex_count > MODSTER_MAX_VERTICES)
        return MS_FAIL(MODSTER_BAD_REGION, "it has more than %d vertices; simplify it first",
                       MODSTER_MAX_VERTICES);
    if (shapes->paths.vertex_count == 0)
        return MS_FAIL(MODSTER_BAD_REGION, "it has no geometry%s",
                       request->where ? " that meets the condition" : "");
    if (!shapes->crs.wkt) {
        status = ms_file_crs_of(srs, &shapes->crs);
        /* GeoJSON says WGS 84, and ellipsoidal heights, of whatever it holds. */
        if (shapes->crs.wkt && EQUAL(OSRGetName(srs), "WGS 84") &&
            (ms_source_is(source, "GeoJSON") || ms_source_is(source, "GeoJSONSeq")))
            shapes->crs = (ms_file_crs){shapes->crs.wkt, true, shapes->crs.order, .angle_unit = 1};
    }
    shapes->z_in_metres = source->habits.heights_in_metres;
    return status;
}

modster_status ms_read_shapes(const ms_read_request *request, ms_shapes *shapes) {
    *shapes = (ms_shapes){.paths.has_z = request->wants_z};
    ms_source source = {0};
    ms_rename(&shapes->name, "Region");
    if (!ms_is_inline(request->source) && strcmp(request->source, "-") != 0)
        ms_rename(&shapes->name, CPLGetBasename(request->source));
    modster_status status =
        shapes->name ? ms_progress(request->settings, request->stage, 0) : MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK && request->crs)
        status = ms_file_crs_parse(request->crs, &shapes->crs);
    if (status == MODSTER_OK)
        status = ms_source_open(request, &shapes->crs, &source);
    shapes->is_raster = status == MODSTER_OK && !source.dataset;
    if (status == MODSTER_OK && source.dataset)
        status = read_source(request, &source, shapes);
    ms_source_close(&source);
    return status;
}
