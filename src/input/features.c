#include "input/features.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "input/json_text.h"
#include "settings/settings.h"

#include <math.h>

typedef struct collector {
    const ms_paths *lists;
    ms_paths *paths;
    bool drawing;
} collector;

/* GDAL sees a list of points as one, so they are parted again here. */
static void restore_list(const ms_path *list, modster_path_kind kind, collector *c) {
    size_t length = kind == MODSTER_POINTS ? 1 : list->count;
    for (size_t start = list->start; start < list->start + list->count; start += length) {
        ms_paths_begin(c->paths, kind);
        ms_paths_add_all(c->paths, c->lists, &(ms_path){.start = start, .count = length});
        ms_paths_end(c->paths);
    }
}

static void add_vertices(OGRGeometryH geometry, modster_path_kind kind, collector *c) {
    int count = OGR_G_GetPointCount(geometry);
    double index =
        count > 0 && OGR_G_GetY(geometry, 0) == MS_SET_ASIDE ? OGR_G_GetX(geometry, 0) : -1;
    if (index >= 0 && index < (double)c->lists->count) {
        restore_list(&c->lists->path[(size_t)index], kind, c);
        return;
    }
    bool has_z = OGR_G_Is3D(geometry);
    ms_paths_begin(c->paths, kind);
    for (int i = 0; i < count; i++) {
        double x, y, z;
        OGR_G_GetPoint(geometry, i, &x, &y, &z);
        ms_paths_add_with_z(c->paths, x, y, has_z ? z : NAN);
    }
    ms_paths_end(c->paths);
}

static void make_ring_if_closed(ms_paths *paths) {
    ms_path *line = paths->failed ? NULL : &paths->path[paths->count - 1];
    size_t last = paths->vertex_count - 1;
    if (line && line->count >= 4 && paths->x[line->start] == paths->x[last] &&
        paths->y[line->start] == paths->y[last])
        line->kind = MODSTER_OUTER_RING;
}

/* GDAL limits how deeply collections nest. */
static void add_parts(OGRGeometryH geometry, collector *c) {
    OGRwkbGeometryType type = wkbFlatten(OGR_G_GetGeometryType(geometry));
    if (OGR_G_IsEmpty(geometry))
        return;
    if (type == wkbPoint || type == wkbLineString)
        add_vertices(geometry, type == wkbPoint ? MODSTER_POINTS : MODSTER_LINE, c);
    if (type == wkbLineString && c->drawing)
        make_ring_if_closed(c->paths);
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); i++) {
        OGRGeometryH part = OGR_G_GetGeometryRef(geometry, i);
        if (type == wkbPolygon || type == wkbTriangle)
            add_vertices(part, i ? MODSTER_HOLE : MODSTER_OUTER_RING, c);
        else
            add_parts(part, c);
    }
}

/* By its attributes, which stay with it when QGIS hands it over. */
static bool is_drawn(OGRFeatureH feature) {
    return OGR_F_GetFieldIndex(feature, "EntityHandle") >= 0;
}

void ms_add_geometry(const ms_source *source, OGRFeatureH feature, int column, ms_paths *paths) {
    OGRGeometryH geometry = OGR_F_GetGeomFieldRef(feature, column);
    if (!geometry)
        return;
    OGRGeometryH straight = OGR_G_HasCurveGeometry(geometry, FALSE)
                                ? OGR_G_GetLinearGeometry(geometry, 0.5, NULL)
                                : NULL;
    add_parts(straight ? straight : geometry,
              &(collector){&source->lists, paths, is_drawn(feature)});
    OGR_G_DestroyGeometry(straight);
}

modster_status ms_each_feature(const ms_source *source, OGRLayerH layer, ms_feature_reader *reader,
                               void *data) {
    const ms_read_request *request = source->request;
    char *failure = request->gdal->failure;
    *failure = '\0';
    if (request->where && OGR_L_SetAttributeFilter(layer, request->where) != OGRERR_NONE)
        return MS_FAIL(MODSTER_BAD_REGION, "the condition \"%.200s\" is not valid: %s",
                       request->where, failure);
    int paper = OGR_FD_GetFieldIndex(OGR_L_GetLayerDefn(layer), "PaperSpace");
    double total = (double)OGR_L_GetFeatureCount(layer, FALSE);
    OGR_L_ResetReading(layer);
    *failure = '\0';
    modster_status status = MODSTER_OK;
    size_t count = 0, on_paper = 0;
    for (OGRFeatureH feature; status == MODSTER_OK && (feature = OGR_L_GetNextFeature(layer));) {
        if (paper >= 0 && OGR_F_GetFieldAsDouble(feature, paper) != 0)
            on_paper++;
        else
            status = reader(feature, data);
        OGR_F_Destroy(feature);
        if (++count % 1000 == 0 && status == MODSTER_OK)
            status = ms_progress(request->settings, request->stage,
                                 total >= (double)count ? (double)count / total : 0);
    }
    if (count > 0 && !source->is_table)
        ms_account_add(request->account, "layer", "%s", OGR_L_GetName(layer));
    if (on_paper > 0)
        ms_account_add(request->account, "left_out", "paper space (%zu of %zu entities)", on_paper,
                       count);
    /* A design for what was left of a damaged file would be for the wrong region. */
    return status == MODSTER_OK && *failure
               ? MS_FAIL(MODSTER_BAD_REGION, "GDAL could not read all of it: %s", failure)
               : status;
}

static modster_status refuse_layers(const ms_source *source, const char *why) {
    ms_name_list layers = {""};
    for (int i = 0; i < GDALDatasetGetLayerCount(source->dataset); i++)
        ms_list_name(&layers, OGR_L_GetName(GDALDatasetGetLayer(source->dataset, i)));
    return ms_refuse_layers(source->request, why, &layers);
}

/* KML's folders and GPX's kinds are all one source. */
modster_status ms_each_layer(const ms_source *source, ms_layer_reader *reader, void *data) {
    const ms_read_request *request = source->request;
    if (request->layer && !source->took_layer) {
        OGRLayerH layer = GDALDatasetGetLayerByName(source->dataset, request->layer);
        return layer ? reader(layer, data) : refuse_layers(source, "it has no layer of that name");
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
            return refuse_layers(source, "it has several layers");
        /* GPX has its routes and tracks twice: as lines, and as points. */
        const char *name = OGR_L_GetName(layer);
        bool repeats = gpx && (request->grid ? !strstr(name, "points")
                                             : strstr(name, "_points") && !request->where);
        if (!repeats)
            status = reader(layer, data);
    }
    return status;
}
