#include "input/shapes.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "input/attributes.h"
#include "input/features.h"
#include "input/table/csv.h"
#include "settings/settings.h"
#include "support/array.h"

#include <math.h>

typedef struct reader {
    ms_source source;
    ms_shapes *shapes;
    OGRSpatialReferenceH srs; /* of the geometry that was taken */
    bool z_in_metres;
    /* Of the layer that is being read: */
    OGRLayerH layer;
    ms_paths *columns; /* each of its geometries */
    int column_count, weight_field, name_field, *fields;
    size_t count, unweighted;
} reader;

void ms_shapes_free(ms_shapes *shapes) {
    for (size_t i = 0; shapes->names && i < shapes->feature_count; i++)
        free(shapes->names[i]);
    for (size_t i = 0; i < shapes->value_count; i++)
        free(shapes->values[i]);
    ms_paths_free(&shapes->paths);
    free(shapes->name);
    free(shapes->crs.wkt);
    free(shapes->weights);
    free(shapes->weight_field);
    free(shapes->names);
    free(shapes->values);
    *shapes = (ms_shapes){0};
}

static modster_status add_attributes(reader *r, OGRFeatureH feature) {
    const ms_read_request *request = r->source.request;
    ms_shapes *shapes = r->shapes;
    for (int i = 0; request->fields && request->fields[i]; i++) {
        if (!MS_GROW(shapes->values, shapes->value_count))
            return MS_OUT_OF_MEMORY();
        shapes->values[shapes->value_count++] = ms_field_text(feature, r->fields[i]);
    }
    if (!request->wants_weights)
        return MODSTER_OK;
    size_t n = shapes->feature_count;
    double weight = 1;
    modster_status status = r->weight_field < 0
                                ? MODSTER_OK
                                : ms_read_weight(&r->source, feature, r->weight_field, &weight);
    if (status != MODSTER_OK)
        return status;
    if (!MS_GROW(shapes->weights, n) || !MS_GROW(shapes->names, n))
        return MS_OUT_OF_MEMORY();
    r->unweighted += isnan(weight) ? 1 : 0;
    shapes->weights[n] = isnan(weight) ? 0 : weight;
    shapes->names[n] = ms_field_text(feature, r->name_field);
    return MODSTER_OK;
}

static modster_status too_many_vertices(void) {
    return MS_FAIL(MODSTER_BAD_REGION, "it has more than %d vertices; simplify it first",
                   MODSTER_MAX_VERTICES);
}

static modster_status read_feature(OGRFeatureH feature, void *data) {
    reader *r = data;
    bool room = false;
    for (int i = 0; i < r->column_count; i++) {
        ms_paths *paths = &r->columns[i];
        size_t first = paths->count;
        if (paths->vertex_count <= MODSTER_MAX_VERTICES)
            ms_add_geometry(&r->source, feature, i, paths);
        for (size_t k = first; k < paths->count; k++)
            paths->path[k].feature = r->shapes->feature_count;
        room |= paths->vertex_count <= MODSTER_MAX_VERTICES;
    }
    /* A lone feature gives the shapes its name; several leave them the layer's. */
    int name = r->count == 0 ? OGR_F_GetFieldIndex(feature, "name") : -1;
    if (r->count++ <= 1)
        ms_rename(&r->shapes->name,
                  name >= 0 ? OGR_F_GetFieldAsString(feature, name) : OGR_L_GetName(r->layer));
    modster_status status = room ? add_attributes(r, feature) : too_many_vertices();
    r->shapes->feature_count += status == MODSTER_OK;
    return status;
}

static const char *column_name(OGRLayerH layer, int index) {
    const char *name =
        OGR_GFld_GetNameRef(OGR_FD_GetGeomFieldDefn(OGR_L_GetLayerDefn(layer), index));
    return STARTS_WITH(name, MS_CSV_GEOMETRY) ? name + strlen(MS_CSV_GEOMETRY) : name;
}

/* A boundary says more of a region than a label's point does. */
static modster_status take_column(reader *r) {
    const ms_read_request *request = r->source.request;
    const char *wanted = request->geometry_column;
    ms_name_list names = {""};
    int chosen = wanted ? -1 : 0;
    for (int i = 0; i < r->column_count; i++) {
        ms_list_name(&names, column_name(r->layer, i));
        if (wanted ? EQUAL(column_name(r->layer, i), wanted)
                   : ms_paths_dimension(&r->columns[i]) > ms_paths_dimension(&r->columns[chosen]))
            chosen = i;
    }
    if (chosen < 0)
        return MS_FAIL(MODSTER_BAD_REGION, "it has no geometry column named %.100s; it has %s",
                       wanted, *names.text ? names.text : "one with no name");
    if (r->column_count > 1)
        ms_account_add(request->account, "taken", "the geometry %s", column_name(r->layer, chosen));
    if (r->column_count > 1 && !wanted)
        ms_warn(request->settings, "%s has several geometry columns (%s), and %s was taken%s",
                ms_source_label(request->source), names.text, column_name(r->layer, chosen),
                request->wants_weights ? "" : "; --geometry-column chooses another");
    r->srs = OGR_GFld_GetSpatialRef(OGR_FD_GetGeomFieldDefn(OGR_L_GetLayerDefn(r->layer), chosen));
    r->srs = r->srs || r->column_count > 1 ? r->srs : OGR_L_GetSpatialRef(r->layer);
    r->z_in_metres = r->source.is_table && r->source.table.column[MS_X] >= 0 && chosen == 0;
    ms_paths_join(&r->shapes->paths, &r->columns[chosen]);
    return MODSTER_OK;
}

static modster_status find_fields(reader *r) {
    const ms_read_request *request = r->source.request;
    modster_status status = MODSTER_OK;
    for (int i = 0; status == MODSTER_OK && request->fields && request->fields[i]; i++)
        status = ms_find_field(&r->source, r->layer, request->fields[i], &r->fields[i]);
    if (status != MODSTER_OK || !request->wants_weights)
        return status;
    r->name_field = ms_find_label_field(&r->source, r->layer, MS_NAME);
    status = ms_find_weight_field(&r->source, r->layer, &r->weight_field);
    if (r->weight_field >= 0)
        ms_rename(&r->shapes->weight_field, ms_field_name(r->layer, r->weight_field));
    return status;
}

static modster_status read_layer(OGRLayerH layer, void *data) {
    reader *r = data;
    const ms_read_request *request = r->source.request;
    r->layer = layer;
    r->count = r->unweighted = 0;
    if ((r->column_count = OGR_FD_GetGeomFieldCount(OGR_L_GetLayerDefn(layer))) == 0)
        return MODSTER_OK;
    r->columns = CPLCalloc((size_t)r->column_count, sizeof *r->columns);
    r->fields = CPLCalloc((size_t)CSLCount((CSLConstList)request->fields) + 1, sizeof *r->fields);
    for (int i = 0; i < r->column_count; i++)
        r->columns[i].has_z = request->wants_z;
    modster_status status = find_fields(r);
    if (status == MODSTER_OK)
        status = ms_each_feature(&r->source, layer, read_feature, r);
    if (status == MODSTER_OK && r->unweighted > 0)
        ms_warn(request->settings, "%s: %zu of its features have no %s, and count for nothing",
                ms_source_label(request->source), r->unweighted, r->shapes->weight_field);
    if (status == MODSTER_OK)
        status = take_column(r);
    for (int i = 0; i < r->column_count; i++)
        ms_paths_free(&r->columns[i]);
    CPLFree(r->columns);
    CPLFree(r->fields);
    return status;
}

static modster_status read_source(reader *r) {
    const ms_read_request *request = r->source.request;
    ms_paths *paths = &r->shapes->paths;
    modster_status status = ms_each_layer(&r->source, read_layer, r);
    if (status != MODSTER_OK)
        return status;
    if (paths->failed)
        return MS_OUT_OF_MEMORY();
    if (paths->vertex_count > MODSTER_MAX_VERTICES)
        return too_many_vertices();
    if (paths->vertex_count == 0)
        return MS_FAIL(MODSTER_BAD_REGION, "it has no geometry%s",
                       request->where ? " that meets the condition" : "");
    status = ms_source_take_crs(&r->source, r->srs);
    ms_account_for_crs(request, &r->source.crs);
    if (status == MODSTER_OK && paths->has_z && !r->z_in_metres) {
        double unit = ms_height_unit(request, r->source.height_unit, &r->source.crs);
        for (size_t i = 0; i < paths->vertex_count; i++)
            paths->z[i] *= paths->z[i] == MS_NO_HEIGHT ? 1 : unit;
    }
    return status;
}

modster_status ms_read_shapes(const ms_read_request *request, ms_shapes *shapes) {
    *shapes = (ms_shapes){.paths.has_z = request->wants_z};
    reader r = {.shapes = shapes};
    ms_rename(&shapes->name, "Region");
    if (!ms_is_inline(request->source) && strcmp(request->source, "-") != 0)
        ms_rename(&shapes->name, CPLGetBasename(request->source));
    modster_status status =
        shapes->name ? ms_progress(request->settings, request->stage, 0) : MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK)
        status = ms_source_open(request, &r.source);
    shapes->is_raster = status == MODSTER_OK && !r.source.dataset;
    if (status == MODSTER_OK && r.source.dataset)
        status = read_source(&r);
    shapes->crs = r.source.crs;
    r.source.crs.wkt = NULL;
    ms_source_close(&r.source);
    return status;
}
