#include "input/points.h"

#include "core/angle.h"
#include "core/error.h"
#include "input/attributes.h"
#include "input/features.h"
#include "settings/settings.h"

typedef struct stream {
    ms_source source;
    const ms_datum *datum;
    ms_point_reader *reader;
    void *data;
    const ms_file_crs *crs; /* null until the first point */
    ms_transform transform;
    double height_unit; /* of features; 0 until the first height */
    size_t count, others;
    bool reader_failed; /* which is no fault of the source's */
    OGRLayerH layer;
    int name_field, description_field;
} stream;

static modster_status take_crs(stream *s, const ms_file_crs *crs) {
    static const ms_file_crs none;
    s->crs = s->datum->wkt && ms_file_crs_applies(crs, s->datum) ? crs : &none;
    ms_account_for_crs(s->source.request, s->crs);
    return ms_transform_create(s->crs, s->datum->wkt, &s->transform);
}

void ms_locate_point(ms_transform *transform, ms_point *point) {
    double x = point->lon, y = point->lat;
    ms_transform_to_region(transform, 1, &x, &y);
    point->lon = isfinite(x + y) ? x / MS_DEGREE : NAN;
    point->lat = isfinite(x + y) ? y / MS_DEGREE : NAN;
    point->as_written = false;
}

static modster_status pass_on(stream *s, const ms_point *point) {
    modster_status status = s->reader(point, s->data);
    s->reader_failed = status != MODSTER_OK;
    return status;
}

static modster_status give(stream *s, double x, double y, ms_point point) {
    const ms_read_request *request = s->source.request;
    point.as_written = !s->crs->wkt;
    if (s->count++ == 0 && s->crs->wkt && ms_degrees_astray(&s->transform, x, y) > 1 &&
        ms_degrees_astray(&s->transform, y, x) <= 0)
        ms_warn(request->settings,
                "%s begins outside its CRS's area of use, and would lie inside if its coordinates "
                "were swapped; --columns gives a table's order",
                ms_source_label(request->source));
    point.lon = x;
    point.lat = y;
    if (!point.as_written)
        ms_locate_point(&s->transform, &point);
    return pass_on(s, &point);
}

static modster_status read_table(stream *s) {
    ms_table *table = &s->source.table;
    modster_status status = take_crs(s, table->crs);
    ms_row row;
    while (status == MODSTER_OK && (status = ms_table_next(table, &row)) == MODSTER_OK &&
           row.line) {
        ms_point point = {.height = row.height,
                          .name = CSLGetField(row.cells, table->column[MS_NAME]),
                          .description = CSLGetField(row.cells, table->column[MS_DESCRIPTION])};
        point.fault = row.fault ? CPLSPrintf("line %ld: %s", row.line, row.fault) : NULL;
        status = row.fault ? pass_on(s, &point) : give(s, row.xy[0], row.xy[1], point);
    }
    return status;
}

static modster_status give_vertex(stream *s, const ms_paths *paths, size_t i, ms_point point) {
    ms_source *source = &s->source;
    bool from_columns = source->is_table && source->table.column[MS_X] >= 0;
    modster_status status =
        s->crs ? MODSTER_OK : ms_source_take_crs(source, OGR_L_GetSpatialRef(s->layer));
    if (status == MODSTER_OK && !s->crs) {
        bool on_grid = (!source->crs.wkt || source->crs.assumed) &&
                       (ms_is_beyond_degrees(paths->x[i]) || ms_is_beyond_degrees(paths->y[i]));
        status = take_crs(s, from_columns ? source->table.crs
                             : on_grid    ? source->request->grid
                                          : &source->crs);
    }
    if (status != MODSTER_OK)
        return status;
    point.height = paths->z[i];
    if (!isnan(point.height) && point.height != MS_NO_HEIGHT && !from_columns) {
        if (s->height_unit == 0)
            s->height_unit = ms_height_unit(source->request, source->height_unit, s->crs);
        point.height *= s->height_unit;
    }
    return give(s, paths->x[i], paths->y[i], point);
}

/* It takes the first of the feature's geometries that has points. */
static modster_status read_feature(OGRFeatureH feature, void *data) {
    stream *s = data;
    char *name = ms_field_text(feature, s->name_field),
         *description = ms_field_text(feature, s->description_field);
    size_t before = s->count;
    modster_status status = MODSTER_OK;
    int columns = OGR_FD_GetGeomFieldCount(OGR_L_GetLayerDefn(s->layer));
    for (int column = 0; column < columns && s->count == before && status == MODSTER_OK; column++) {
        ms_paths paths = {.has_z = true};
        ms_add_geometry(&s->source, feature, column, &paths);
        status = paths.failed ? MS_OUT_OF_MEMORY() : MODSTER_OK;
        for (size_t i = 0; i < paths.count && status == MODSTER_OK; i++)
            if (paths.path[i].kind == MODSTER_POINTS)
                status = give_vertex(s, &paths, paths.path[i].start,
                                     (ms_point){.name = name, .description = description});
        ms_paths_free(&paths);
    }
    s->others += s->count == before;
    free(name);
    free(description);
    return status;
}

static modster_status read_layer(OGRLayerH layer, void *data) {
    stream *s = data;
    size_t before = s->count;
    s->layer = layer;
    s->name_field = ms_find_label_field(&s->source, layer, MS_NAME);
    s->description_field = ms_find_label_field(&s->source, layer, MS_DESCRIPTION);
    modster_status status = ms_each_feature(&s->source, layer, read_feature, s);
    if (before == 0 && s->count > 0 && s->name_field >= 0 && !s->source.is_table)
        ms_account_add(s->source.request->account, "name", "%s",
                       ms_field_name(layer, s->name_field));
    return status;
}

static modster_status read_layers(stream *s) {
    const ms_read_request *request = s->source.request;
    modster_status status = ms_each_layer(&s->source, read_layer, s);
    if (status == MODSTER_OK && s->count == 0)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "it has no points%s; modster assess measures lines and polygons",
                       request->where ? " that meet the condition" : "");
    if (status == MODSTER_OK && s->others > 0) {
        ms_warn(request->settings, "%s: %zu of its features are not points, and were left out",
                ms_source_label(request->source), s->others);
        ms_account_add(request->account, "left_out", "features that are not points (%zu)",
                       s->others);
    }
    return status;
}

modster_status ms_read_points(const ms_read_request *request, const ms_datum *datum,
                              ms_point_reader *reader, void *data) {
    stream s = {.datum = datum, .reader = reader, .data = data};
    modster_status status = ms_source_open(request, &s.source);
    if (status == MODSTER_OK)
        status = s.source.dataset ? read_layers(&s)
                 : s.source.is_table
                     ? read_table(&s)
                     : MS_FAIL(MODSTER_BAD_REGION, "it is a raster, and has no points");
    ms_transform_free(&s.transform);
    ms_source_close(&s.source);
    return s.reader_failed ? status : ms_blame_source(status, request->source);
}
