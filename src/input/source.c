#include "input/source.h"

#include "core/error.h"
#include "crs/dataset.h"
#include "engines/gdal.h"
#include "input/archive.h"
#include "input/json_text.h"
#include "input/landxml.h"
#include "input/spreadsheet.h"
#include "input/table/csv.h"
#include "input/table/header.h"
#include "input/table/layout.h"

/* An @ marks an option that only some drivers have. GML's would else leave a file behind. */
static void open_vector(ms_source *source, const char *path) {
    /* Types are detected so that a condition such as "depth > 5" on a table compares numbers. */
    const char *const table[] = {
        source->request->where ? "AUTODETECT_TYPE=YES" : "AUTODETECT_TYPE=NO",
        "AUTODETECT_SIZE_LIMIT=0", "KEEP_GEOM_COLUMNS=NO", "@MAX_LINE_SIZE=-1", NULL};
    const char *const other[] = {"@WRITE_GFS=NO", NULL};
    *source->request->gdal->failure = '\0';
    source->dataset = GDALOpenEx(path, GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR, NULL,
                                 source->is_table ? table : other, NULL);
}

/* The name for a rewritten copy, to be freed with CPLFree(). */
static char *name_copy(ms_source *source, const char *path, const char *extension) {
    source->copy = CPLStrdup(CPLSPrintf("/vsimem/modster-%p", (void *)source));
    VSIMkdir(source->copy, 0700);
    const char *base = ms_is_inline(path) || ms_is_stream(path) ? "Region" : CPLGetBasename(path);
    return CPLStrdup(CPLFormFilename(source->copy, base, extension));
}

static void hold_in_memory(const char *name, char *text, bool take_over) {
    VSILFILE *file = VSIFileFromMemBuffer(name, (GByte *)text, strlen(text), take_over);
    if (file)
        VSIFCloseL(file);
}

static char *take_text(ms_source *source) {
    char *text = source->text.text;
    source->text.text = NULL;
    return text;
}

static modster_status open_json(ms_source *source, const char *path) {
    char *text = take_text(source);
    ms_json_survey survey = ms_survey_json(text);
    char *name = name_copy(source, path, "json");
    hold_in_memory(name, text, false);
    GDALDriverH driver = GDALIdentifyDriverEx(name, GDAL_OF_VECTOR, NULL, NULL);
    bool geojson = !survey.topology && driver && EQUAL(GDALGetDriverShortName(driver), "GeoJSON");
    /* A condition may look at the geometry, through a special field such as OGR_GEOM_AREA. */
    if (geojson && !(source->request->where && strcasestr(source->request->where, "OGR_GEOM")))
        ms_set_positions_aside(text, &source->lists);
    hold_in_memory(name, text, true);

    modster_status status = source->lists.failed ? MS_OUT_OF_MEMORY() : MODSTER_OK;
    if (survey.null_coordinate)
        status = MS_FAIL(MODSTER_BAD_REGION, "it has a coordinate that is null");
    else if (geojson && *survey.unknown_type)
        status =
            MS_FAIL(MODSTER_BAD_REGION, "it has a geometry of the type %s, which GeoJSON lacks",
                    survey.unknown_type);
    else if (survey.several && (geojson || survey.topology))
        status = MS_FAIL(MODSTER_BAD_REGION,
                         "more text follows the end of its JSON, which GDAL would leave out");
    else if (status == MODSTER_OK && *survey.own_code && !source->crs.wkt)
        status = ms_file_crs_parse(survey.own_code, &source->crs);
    if (status == MODSTER_OK)
        open_vector(source, survey.topology ? CPLSPrintf("TopoJSON:%s", name) : name);
    CPLFree(name);
    /* These drivers may read shapes as they open, and drop those that are malformed. */
    if (status == MODSTER_OK && source->dataset && *source->request->gdal->failure)
        return MS_FAIL(MODSTER_BAD_REGION, "GDAL could not read all of it: %s",
                       source->request->gdal->failure);
    return status;
}

static modster_status take_prj(ms_source *source, const char *path) {
    char *prj = CPLStrdup(CPLResetExtension(path, "prj"));
    VSIStatBufL info;
    modster_status status = !source->crs.wkt && !ms_is_stream(path) && VSIStatL(prj, &info) == 0
                                ? ms_file_crs_parse(prj, &source->crs)
                                : MODSTER_OK;
    CPLFree(prj);
    return status;
}

/* Single points stream from a table. For conditions and shapes, GDAL reads a plain copy of it. */
static modster_status open_table(ms_source *source, const char *path) {
    const ms_read_request *request = source->request;
    ms_table *table = &source->table;
    source->is_table = true;
    modster_status status = take_prj(source, path);
    if (status == MODSTER_OK)
        status = ms_table_open(&source->text, request, &source->crs, table);
    if (status != MODSTER_OK ||
        (request->grid && !request->where && (!table->header || table->column[MS_X] >= 0)))
        return status;
    if (!table->header)
        return MS_FAIL(
            MODSTER_BAD_REGION,
            "it has no geometry: no row names the columns lon and lat, x and y, or WKT; add such a "
            "header%s",
            request->wants_weights ? "" : ", or give their order with --columns, as in PNEZD");
    char *name = name_copy(source, path, "csv");
    status = ms_rewrite_table(table, name);
    ms_text_close(&source->text);
    if (status == MODSTER_OK)
        open_vector(source, name);
    CPLFree(name);
    return status;
}

static modster_status open_xml(ms_source *source, const char *path) {
    if (ms_is_landxml(source->text.text)) {
        source->took_layer = true;
        modster_status status = take_prj(source, path);
        if (status == MODSTER_OK)
            status = ms_landxml_to_table(source->request, &source->text, &source->crs,
                                         &source->height_unit);
        return status == MODSTER_OK ? open_table(source, path) : status;
    }
    /* Plain UTF-8 is read where it lies, beside any schema that it has. */
    if (!source->text.decoder.recoded && !ms_is_stream(path)) {
        ms_text_close(&source->text);
        open_vector(source, path);
        return MODSTER_OK;
    }
    char *name = name_copy(source, path, ms_is_stream(path) ? "xml" : CPLGetExtension(path));
    hold_in_memory(name, take_text(source), true);
    open_vector(source, name);
    CPLFree(name);
    return MODSTER_OK;
}

/* Its first piece at least has been read. */
static modster_status open_text(ms_source *source, const char *path) {
    const char *text = source->text.text;
    char first = *text;
    bool markup =
        first && strchr("{<\x1e", first); /* the last begins a sequence of GeoJSON texts */
    modster_status status =
        markup || !source->request->grid ? ms_text_read_rest(&source->text) : MODSTER_OK;
    if (status != MODSTER_OK)
        return status;
    text = source->text.text;
    if (markup)
        return (first == '{' ? open_json : open_xml)(source, path);
    if (!source->request->grid && !text[strspn(text, " \t\r\n")])
        return MS_FAIL(MODSTER_BAD_REGION, "it has no geometry: the file is empty");
    if (ms_has_extension(path, " geojson json topojson kml gml gpx "))
        return MS_FAIL(MODSTER_BAD_REGION, "it does not begin with { or <, as JSON and XML do");
    return open_table(source, path);
}

static bool has_geometry(GDALDatasetH dataset) {
    for (int i = 0; dataset && i < GDALDatasetGetLayerCount(dataset); i++)
        if (OGR_L_GetGeomType(GDALDatasetGetLayer(dataset, i)) != wkbNone)
            return true;
    return false;
}

static bool is_raster(const char *path) {
    GDALDatasetH raster = GDALOpenEx(path, GDAL_OF_RASTER, NULL, NULL, NULL);
    if (raster)
        GDALClose(raster);
    return raster != NULL;
}

/* A file of any other name is GDAL's to read, or else it may be LandXML or a table. */
static modster_status open_other(ms_source *source, const char *path, bool *raster) {
    const ms_read_request *request = source->request;
    open_vector(source, path);
    if (has_geometry(source->dataset))
        return MODSTER_OK;
    /* GDAL takes some tables for rasters. */
    bool table = request->columns || request->grid;
    if (!table && (*raster = is_raster(path)))
        return MODSTER_OK;
    if (source->dataset && !table)
        return MODSTER_OK;
    if (source->dataset)
        GDALClose(source->dataset);
    source->dataset = NULL;
    if (ms_text_open(path, false, &source->text) != MODSTER_OK) {
        *raster = table && is_raster(path);
        return MODSTER_OK;
    }
    const char *text = source->text.text;
    table = table || ms_has_header(&source->text, request) ||
            ms_holds_lengths(ms_table_at_start(&source->text, request, &(ms_file_crs){0}));
    if (*text == '<' ? ms_is_landxml(text) : table)
        return open_text(source, path);
    return MODSTER_OK;
}

static modster_status open_file(ms_source *source, const char *path, bool *raster) {
    ms_text *text = &source->text;
    modster_status status;
    if (ms_is_inline(path)) {
        status = ms_decode_piece(&text->decoder, path, strlen(path), &text->text);
    } else if (ms_is_stream(path) || ms_is_text_file(path)) {
        status = ms_text_open(path, !source->request->grid, text);
    } else if (ms_has_extension(path, " xlsx xlsm xls ods ")) {
        source->took_layer = true;
        status = ms_spreadsheet_to_table(source->request, path, text);
        return status == MODSTER_OK ? open_table(source, path) : status;
    } else {
        return open_other(source, path, raster);
    }
    return status == MODSTER_OK ? open_text(source, path) : status;
}

modster_status ms_source_open(const ms_read_request *request, ms_source *source) {
    *source = (ms_source){request, .lists.has_z = request->wants_z};
    const char *path = request->source;
    ms_account_add(request->account, "source", "%s", ms_source_label(path));
    char *member = NULL;
    bool raster = false;
    modster_status status =
        request->crs ? ms_file_crs_parse(request->crs, &source->crs) : MODSTER_OK;
    if (status == MODSTER_OK && !ms_is_inline(path) && ms_is_archive(path))
        status = ms_find_source_in(path, &member);
    if (status == MODSTER_OK)
        status = open_file(source, member ? member : path, &raster);
    if (status == MODSTER_OK && member && !source->is_table && !has_geometry(source->dataset))
        raster = is_raster(path);
    CPLFree(member);
    if (status == MODSTER_OK && request->columns && !source->is_table)
        ms_account_add(request->account, "left_out", "--columns, since it is no table");
    if (raster && source->dataset) {
        GDALClose(source->dataset);
        source->dataset = NULL;
    }
    if (status != MODSTER_OK || raster || source->dataset || (source->is_table && !source->copy))
        return status;
    /* GDAL would name our copy in memory, which means nothing to the user. */
    const char *reason = request->gdal->failure;
    return MS_FAIL(MODSTER_BAD_REGION, "GDAL cannot read it: %s",
                   strstr(reason, "/vsimem/") ? "its format is not recognised"
                                              : ms_why_unread(path, reason));
}

void ms_source_close(ms_source *source) {
    if (source->dataset)
        GDALClose(source->dataset);
    if (source->copy)
        VSIRmdirRecursive(source->copy);
    CPLFree(source->copy);
    ms_paths_free(&source->lists);
    ms_table_close(&source->table);
    ms_text_close(&source->text);
    free(source->crs.wkt);
    *source = (ms_source){0};
}

bool ms_source_is(const ms_source *source, const char *driver) {
    return EQUAL(GDALGetDriverShortName(GDALGetDatasetDriver(source->dataset)), driver);
}

modster_status ms_source_take_crs(ms_source *source, OGRSpatialReferenceH srs) {
    ms_file_crs *crs = &source->crs;
    if (crs->wkt)
        return MODSTER_OK;
    modster_status status = ms_file_crs_of(srs, crs);
    /* GeoJSON says WGS 84, and ellipsoidal heights, of whatever it holds. */
    if (crs->wkt && EQUAL(OSRGetName(srs), "WGS 84") &&
        (ms_source_is(source, "GeoJSON") || ms_source_is(source, "GeoJSONSeq")))
        *crs = (ms_file_crs){crs->wkt, true, crs->order, .angle_unit = 1};
    return status;
}
