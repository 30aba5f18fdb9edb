#include "region/read/source.h"

#include "core/error.h"
#include "region/read/text.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <cpl_vsi.h>

static GDALDatasetH open_vector(const char *path) {
    /* So that a condition such as "depth > 5" on a table compares numbers. */
    static const char *const table[] = {"AUTODETECT_TYPE=YES", "KEEP_GEOM_COLUMNS=NO", NULL};
    return GDALOpenEx(path, GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR, NULL,
                      EQUAL(CPLGetExtension(path), "csv") ? table : NULL, NULL);
}

/* GDAL would drop the shape that holds it, and say nothing. */
static bool has_null_coordinate(const char *text) {
    static const char key[] = "\"coordinates\"";
    while ((text = strstr(text, key))) {
        text += strlen(key);
        text += strspn(text, ": \t\r\n");
        if (*text == '[' && STARTS_WITH(text + strspn(text, "[],0123456789.eE+- \t\r\n"), "null"))
            return true;
    }
    return false;
}

/* Puts a text in the form that GDAL reads best. */
static modster_status prepare_text(const char *path, char **text, ms_paths *lifted) {
    static const char *const tables[] = {"csv", "tsv", "txt", NULL};
    if (!(*text)[strspn(*text, " \t\r\n")])
        return MS_FAIL(MODSTER_BAD_REGION, "it has no geometry: the file is empty");
    if (**text == '<')
        return MODSTER_OK;
    if (**text != '{' && CSLFindString((CSLConstList)tables, CPLGetExtension(path)) < 0)
        return MS_FAIL(MODSTER_BAD_REGION, "it does not begin with { or <, as JSON and XML do");
    if (**text != '{')
        return ms_rewrite_table(text);
    if (has_null_coordinate(*text))
        return MS_FAIL(MODSTER_BAD_REGION, "it has a coordinate that is null");
    ms_lift_coordinates(*text, lifted);
    return lifted->failed ? MS_OUT_OF_MEMORY() : MODSTER_OK;
}

/* Takes the text over. */
static modster_status open_text(const char *path, char *text, ms_source *source) {
    const char *extension = *text == '{' ? "geojson" : *text == '<' ? NULL : "csv";
    modster_status status = prepare_text(path, &text, &source->lifted);
    if (status != MODSTER_OK) {
        CPLFree(text);
        return status;
    }

    source->copy = CPLStrdup(CPLSPrintf("/vsimem/modster-%p", (void *)source));
    char *name = CPLStrdup(CPLFormFilename(source->copy, CPLGetBasename(path),
                                           extension ? extension : CPLGetExtension(path)));
    VSIMkdir(source->copy, 0700);
    VSIFCloseL(VSIFileFromMemBuffer(name, (GByte *)text, strlen(text), TRUE));
    source->dataset = open_vector(name);
    CPLFree(name);
    return MODSTER_OK;
}

static modster_status open_file(const char *path, ms_source *source) {
    char *text;
    modster_status status = ms_read_text(path, &text);
    if (text)
        return open_text(path, text, source);
    if (status == MODSTER_OK)
        source->dataset = open_vector(path);
    return status;
}

/* What in an archive could be the region: its folders of shapefiles, or else its vector files. */
static char **choices_in(const char *root) {
    static const char *const others[] = {"geojson", "json", "gpkg", "kml", "fgb", "csv", NULL};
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

static modster_status open_zip(const char *path, ms_source *source) {
    char *root = CPLStrdup(CPLSPrintf("/vsizip/{%s}", path)), **choices = choices_in(root);
    char *first = CPLStrdup(choices && **choices ? CPLFormFilename(root, *choices, NULL) : root);
    modster_status status =
        CSLCount(choices) > 1
            ? MS_FAIL(MODSTER_BAD_REGION, "it holds several sources; name one, as in %.400s", first)
            : open_file(first, source);
    CSLDestroy(choices);
    CPLFree(first);
    CPLFree(root);
    return status;
}

modster_status ms_source_open(const char *path, ms_source *source) {
    *source = (ms_source){0};
    if (GDALGetDriverCount() == 0)
        GDALAllRegister();
    CPLErrorReset();
    VSIStatBufL info;
    bool zipped = EQUAL(CPLGetExtension(path), "zip") && !STARTS_WITH(path, "/vsizip/") &&
                  VSIStatL(path, &info) == 0;
    modster_status status = zipped ? open_zip(path, source) : open_file(path, source);
    if (status != MODSTER_OK || source->dataset)
        return status;
    /* GDAL would name our copy in memory, which means nothing to the user. */
    const char *reason = CPLGetLastErrorMsg();
    return MS_FAIL(MODSTER_BAD_REGION, "GDAL cannot read it as vector data: %s",
                   strstr(reason, "/vsimem/") ? "its format is not recognised" : reason);
}

void ms_source_close(ms_source *source) {
    if (source->dataset)
        GDALClose(source->dataset);
    if (source->copy)
        VSIRmdirRecursive(source->copy);
    CPLFree(source->copy);
    ms_paths_free(&source->lifted);
}

bool ms_source_is(const ms_source *source, const char *driver) {
    return EQUAL(GDALGetDriverShortName(GDALGetDatasetDriver(source->dataset)), driver);
}
