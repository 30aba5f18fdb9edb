#include "input/source.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "input/json_text.h"
#include "input/text.h"

typedef struct opener {
    const ms_read_request *request;
    ms_file_crs *crs;
    ms_source *source;
} opener;

/* An @ marks an option that only some drivers have. GML's would else leave a file behind. */
static void open_vector(const opener *o, const char *path) {
    /* Types are detected so that a condition such as "depth > 5" on a table compares numbers. */
    const char *const table[] = {o->request->where ? "AUTODETECT_TYPE=YES" : "AUTODETECT_TYPE=NO",
                                 "AUTODETECT_SIZE_LIMIT=0", "KEEP_GEOM_COLUMNS=NO",
                                 "@MAX_LINE_SIZE=-1", NULL};
    const char *const other[] = {"@WRITE_GFS=NO", NULL};
    *o->request->gdal->failure = '\0';
    o->source->dataset = GDALOpenEx(path, GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR, NULL,
                                    o->source->is_table ? table : other, NULL);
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

/* Takes the text over, as the next two do. */
static modster_status open_json(const opener *o, const char *path, char *text) {
    ms_source *source = o->source;
    ms_json_survey survey = ms_survey_json(text);
    char *name = name_copy(source, path, "json");
    hold_in_memory(name, text, false);
    GDALDriverH driver = GDALIdentifyDriverEx(name, GDAL_OF_VECTOR, NULL, NULL);
    bool geojson = !survey.topology && driver && EQUAL(GDALGetDriverShortName(driver), "GeoJSON");
    /* A condition may look at the geometry, through a special field such as OGR_GEOM_AREA. */
    if (geojson && !(o->request->where && strcasestr(o->request->where, "OGR_GEOM")))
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
    if (status == MODSTER_OK)
        open_vector(o, survey.topology ? CPLSPrintf("TopoJSON:%s", name) : name);
    CPLFree(name);
    /* These drivers may read shapes as they open, and drop those that are malformed. */
    if (status == MODSTER_OK && source->dataset && *o->request->gdal->failure)
        return MS_FAIL(MODSTER_BAD_REGION, "GDAL could not read all of it: %s",
                       o->request->gdal->failure);
    return status;
}

/* Plain UTF-8 is read where it lies, beside any schema that it has. */
static void open_as_it_is(const opener *o, const char *path, char *text, bool recoded) {
    if (!recoded && !ms_is_stream(path)) {
        CPLFree(text);
        open_vector(o, path);
        return;
    }
    char *name = name_copy(o->source, path, ms_is_stream(path) ? "xml" : CPLGetExtension(path));
    hold_in_memory(name, text, true);
    open_vector(o, name);
    CPLFree(name);
}

static modster_status open_table(const opener *o, const char *path, char *text) {
    char *prj = CPLStrdup(CPLResetExtension(path, "prj"));
    char *name = name_copy(o->source, path, "csv");
    VSIStatBufL info;
    modster_status status = MODSTER_OK;
    if (!o->crs->wkt && !ms_is_stream(path) && VSIStatL(prj, &info) == 0)
        status = ms_file_crs_parse(prj, o->crs);
    if (status == MODSTER_OK)
        status = ms_rewrite_table(text, o->request, o->crs, name, &o->source->habits);
    CPLFree(text);
    o->source->is_table = true;
    if (status == MODSTER_OK)
        open_vector(o, name);
    CPLFree(name);
    CPLFree(prj);
    return status;
}

static modster_status open_file(const opener *o, const char *path) {
    static const char *const tables[] = {"csv", "tsv", "txt", NULL};
    if (!ms_is_inline(path) && !ms_is_stream(path) && !ms_is_text_file(path)) {
        open_vector(o, path);
        return MODSTER_OK;
    }
    char *text;
    bool recoded = true;
    modster_status status = ms_is_inline(path) ? ms_decode_text(path, strlen(path), &text)
                                               : ms_read_text(path, &text, &recoded);
    if (status != MODSTER_OK)
        return status;
    bool empty = !text[strspn(text, " \t\r\n")];
    if (*text == '{')
        return open_json(o, path, text);
    if (*text == '<' || *text == '\x1e') { /* or a sequence of GeoJSON texts */
        open_as_it_is(o, path, text, recoded);
        return MODSTER_OK;
    }
    if (!empty &&
        (ms_is_stream(path) || CSLFindString((CSLConstList)tables, CPLGetExtension(path)) >= 0))
        return open_table(o, path, text);
    CPLFree(text);
    return MS_FAIL(MODSTER_BAD_REGION, "%s",
                   empty ? "it has no geometry: the file is empty"
                         : "it does not begin with { or <, as JSON and XML do");
}

/* What in an archive could be the region: its folders of shapefiles, or else its vector files. */
static char **choices_in(const char *root) {
    static const char *const others[] = {"geojson", "json",     "gpkg", "kml", "fgb",
                                         "csv",     "topojson", "gml",  "gpx", NULL};
    char **members = VSIReadDirRecursive(root), **folders = NULL, **files = NULL;
    for (char **member = members; member && *member; member++) {
        if (strstr(*member, "__MACOSX"))
            continue;
        if (CSLFindString((CSLConstList)others, CPLGetExtension(*member)) >= 0)
            files = CSLAddString(files, *member);
        if (EQUAL(CPLGetExtension(*member), "shp") &&
            CSLFindString(folders, CPLGetPath(*member)) < 0)
            folders = CSLAddString(folders, CPLGetPath(*member));
    }
    CSLDestroy(members);
    CSLDestroy(folders ? files : NULL);
    return folders ? folders : files;
}

static modster_status open_zip(const opener *o, const char *path) {
    char *root = CPLStrdup(CPLSPrintf("/vsizip/{%s}", path)), **choices = choices_in(root);
    char *first = CPLStrdup(choices && **choices ? CPLFormFilename(root, *choices, NULL) : root);
    modster_status status =
        CSLCount(choices) > 1
            ? MS_FAIL(MODSTER_BAD_REGION, "it holds several sources; name one, as in %.400s", first)
            : open_file(o, first);
    CSLDestroy(choices);
    CPLFree(first);
    CPLFree(root);
    return status;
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

modster_status ms_source_open(const ms_read_request *request, ms_file_crs *crs, ms_source *source) {
    *source = (ms_source){.lists.has_z = request->wants_z};
    const opener o = {request, crs, source};
    const char *path = request->source;
    VSIStatBufL info;
    bool zipped = !ms_is_inline(path) && EQUAL(CPLGetExtension(path), "zip") &&
                  !STARTS_WITH(path, "/vsizip/") && VSIStatL(path, &info) == 0;
    modster_status status = zipped ? open_zip(&o, path) : open_file(&o, path);
    if (status != MODSTER_OK || has_geometry(source->dataset))
        return status;
    if (!source->copy && is_raster(path)) {
        ms_source_close(source);
        return MODSTER_OK;
    }
    /* GDAL would name our copy in memory, which means nothing to the user. */
    const char *reason = request->gdal->failure;
    return source->dataset
               ? MODSTER_OK
               : MS_FAIL(MODSTER_BAD_REGION, "GDAL cannot read it: %s",
                         strstr(reason, "/vsimem/") ? "its format is not recognised" : reason);
}

void ms_source_close(ms_source *source) {
    if (source->dataset)
        GDALClose(source->dataset);
    if (source->copy)
        VSIRmdirRecursive(source->copy);
    CPLFree(source->copy);
    ms_paths_free(&source->lists);
    *source = (ms_source){0};
}

bool ms_source_is(const ms_source *source, const char *driver) {
    return EQUAL(GDALGetDriverShortName(GDALGetDatasetDriver(source->dataset)), driver);
}
