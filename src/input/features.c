#include "input/features.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "input/json_text.h"
#include "input/weight_field.h"
#include "settings/settings.h"

#include <math.h>

typedef struct column {
    const ms_paths *lists;
    ms_paths paths;
} column;

/* GDAL sees a list of points as one, so they are parted again here. */
static void restore_list(const ms_path *list, modster_path_kind kind, column *c) {
    size_t length = kind == MODSTER_POINTS ? 1 : list->count;
    for (size_t start = list->start; start < list->start + list->count; start += length) {
        ms_paths_begin(&c->paths, kind);
        ms_paths_add_all(&c->paths, c->lists, &(ms_path){.start = start, .count = length});
        ms_paths_end(&c->paths);
    }
}

static void add_vertices(OGRGeometryH geometry, modster_path_kind kind, column *c) {
    int count = OGR_G_GetPointCount(geometry);
    double index =
        count > 0 && OGR_G_GetY(geometry, 0) == MS_SET_ASIDE ? OGR_G_GetX(geometry, 0) : -1;
    if (index >= 0 && index < (double)c->lists->count) {
        restore_list(&c->lists->path[(size_t)index], kind, c);
        return;
    }
    bool has_z = OGR_G_Is3D(geometry);
    ms_paths_begin(&c->paths, kind);
    for (int i = 0; i < count; i++) {
        double x, y, z;
        OGR_G_GetPoint(geometry, i, &x, &y, &z);
        ms_paths_add_with_z(&c->paths, x, y, has_z ? z : NAN);
    }
    ms_paths_end(&c->paths);
}

/* GDAL limits how deeply collections nest. */
static void add_parts(OGRGeometryH geometry, column *c) {
    OGRwkbGeometryType type = wkbFlatten(OGR_G_GetGeometryType(geometry));
    if (OGR_G_IsEmpty(geometry))
        return;
    if (type == wkbPoint || type == wkbLineString)
        add_vertices(geometry, type == wkbPoint ? MODSTER_POINTS : MODSTER_LINE, c);
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); i++) {
        OGRGeometryH part = OGR_G_GetGeometryRef(geometry, i);
        if (type == wkbPolygon || type == wkbTriangle)
            add_vertices(part, i ? MODSTER_HOLE : MODSTER_OUTER_RING, c);
        else
            add_parts(part, c);
    }
}

static void add_geometry(OGRGeometryH geometry, size_t feature, column *c) {
    if (!geometry || c->paths.vertex_count > MODSTER_MAX_VERTICES)
        return;
    size_t first = c->paths.count;
    OGRGeometryH straight = OGR_G_HasCurveGeometry(geometry, FALSE)
                                ? OGR_G_GetLinearGeometry(geometry, 0.5, NULL)
                                : NULL;
    add_parts(straight ? straight : geometry, c);
    OGR_G_DestroyGeometry(straight);
    for (size_t i = first; i < c->paths.count; i++)
        c->paths.path[i].feature = feature;
}

static const char *column_name(OGRLayerH layer, int index) {
    const char *name =
        OGR_GFld_GetNameRef(OGR_FD_GetGeomFieldDefn(OGR_L_GetLayerDefn(layer), index));
    return STARTS_WITH(name, MS_CSV_GEOMETRY) ? name + strlen(MS_CSV_GEOMETRY) : name;
}

static int highest_dimension(const column *columns, int count) {
    int best = 0;
    for (int i = 1; i < count; i++)
        if (ms_paths_dimension(&columns[i].paths) > ms_paths_dimension(&columns[best].paths))
            best = i;
    return best;
}

/* A boundary says more of a region than a label's point does. */
static modster_status choose_column(const ms_read_request *request, OGRLayerH layer,
                                    const column *columns, int count, int *chosen) {
    char list[300] = "";
    *chosen = request->geometry_column ? -1 : highest_dimension(columns, count);
    for (int i = 0; i < count; i++) {
        CPLStrlcat(list, i ? ", " : "", sizeof list);
        CPLStrlcat(list, column_name(layer, i), sizeof list);
        if (request->geometry_column && EQUAL(column_name(layer, i), request->geometry_column))
            *chosen = i;
    }
    if (*chosen < 0)
        return MS_FAIL(MODSTER_BAD_REGION, "it has no geometry column named %.100s; it has %s",
                       request->geometry_column, *list ? list : "one with no name");
    if (count > 1 && !request->geometry_column)
        ms_warn(request->settings, "%s has several geometry columns (%s), and %s was taken%s",
                ms_source_label(request->source), list, column_name(layer, *chosen),
                request->wants_weights ? "" : "; --geometry-column chooses another");
    return MODSTER_OK;
}

/* A lone feature gives the shapes its name; several leave them the layer's. */
static modster_status read_columns(const ms_read_request *request, const ms_source *source,
                                   OGRLayerH layer, column *columns, int count, ms_shapes *shapes) {
    ms_weight_field weights = {0};
    modster_status status = request->wants_weights
                                ? ms_find_weight_field(request, source, layer, shapes, &weights)
                                : MODSTER_OK;
    double total = (double)OGR_L_GetFeatureCount(layer, FALSE);
    OGR_L_ResetReading(layer);
    *request->gdal->failure = '\0';
    bool room = true;
    OGRFeatureH feature;
    for (size_t n = 0; status == MODSTER_OK && room && (feature = OGR_L_GetNextFeature(layer));
         n++) {
        room = false;
        for (int i = 0; i < count; i++) {
            add_geometry(OGR_F_GetGeomFieldRef(feature, i), shapes->feature_count, &columns[i]);
            room |= columns[i].paths.vertex_count <= MODSTER_MAX_VERTICES;
        }
        int name = n == 0 ? OGR_F_GetFieldIndex(feature, "name") : -1;
        if (n <= 1)
            ms_rename(&shapes->name,
                      name >= 0 ? OGR_F_GetFieldAsString(feature, name) : OGR_L_GetName(layer));
        if (request->wants_weights)
            status = ms_add_weight(&weights, feature, shapes);
        shapes->feature_count++;
        OGR_F_Destroy(feature);
        if (status == MODSTER_OK && n % 1000 == 999)
            status = ms_progress(request->settings, request->stage,
                                 total > (double)n ? (double)n / total : 0);
    }
    /* A design for what was left of a damaged file would be for the wrong region. */
    if (status == MODSTER_OK && *request->gdal->failure)
        return MS_FAIL(MODSTER_BAD_REGION, "GDAL could not read all of it: %s",
                       request->gdal->failure);
    if (status == MODSTER_OK && weights.empty > 0)
        ms_warn(request->settings, "%s: %zu of its features have no %s, and count for nothing",
                ms_source_label(request->source), weights.empty, shapes->weight_field);
    return status;
}

modster_status ms_read_features(const ms_read_request *request, const ms_source *source,
                                OGRLayerH layer, ms_shapes *shapes, OGRSpatialReferenceH *srs) {
    *request->gdal->failure = '\0';
    if (request->where && OGR_L_SetAttributeFilter(layer, request->where) != OGRERR_NONE)
        return MS_FAIL(MODSTER_BAD_REGION, "the condition \"%.200s\" is not valid: %s",
                       request->where, request->gdal->failure);
    OGRFeatureDefnH definition = OGR_L_GetLayerDefn(layer);
    int count = OGR_FD_GetGeomFieldCount(definition), chosen = 0;
    if (count == 0)
        return MODSTER_OK;
    column *columns = calloc((size_t)count, sizeof *columns);
    if (!columns)
        return MS_OUT_OF_MEMORY();
    for (int i = 0; i < count; i++)
        columns[i] = (column){&source->lists, {.has_z = request->wants_z}};
    modster_status status = read_columns(request, source, layer, columns, count, shapes);
    if (status == MODSTER_OK)
        status = choose_column(request, layer, columns, count, &chosen);
    if (status == MODSTER_OK) {
        *srs = OGR_GFld_GetSpatialRef(OGR_FD_GetGeomFieldDefn(definition, chosen));
        *srs = *srs || count > 1 ? *srs : OGR_L_GetSpatialRef(layer);
        ms_paths_join(&shapes->paths, &columns[chosen].paths);
    }
    for (int i = 0; i < count; i++)
        ms_paths_free(&columns[i].paths);
    free(columns);
    return status;
}
