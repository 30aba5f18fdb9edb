#include "design/read/source.h"

#include "core/error.h"
#include "design/read/text.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <cpl_vsi.h>

static GDALDatasetH open_vector(const char *path) {
    /* So that a condition such as "depth > 5" on a table compares numbers. */
    static const char *const table[] = {"AUTODETECT_TYPE=YES", "KEEP_GEOM_COLUMNS=NO", NULL};
    return GDALOpenEx(path, GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR, NULL,
                      EQUAL(CPLGetExtension(path), "csv") ? table : NULL, NULL);
}

/* Takes the text over. */
static modster_status open_text(const char *path, char *text, ms_source *source) {
    modster_status status = MODSTER_OK;
    const char *extension = *text == '{' ? "geojson" : *text == '<' ? NULL : "csv";
    if (*text == '{')
        ms_lift_coordinates(text, &source->lifted);
    else if (*text != '<')
        status = ms_rewrite_table(&text);
    if (status == MODSTER_OK && source->lifted.failed)
        status = MS_OUT_OF_MEMORY();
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

/* The folder that holds an archive's shapefiles, or else its first vector file. */
static modster_status open_zip(const char *path, ms_source *source) {
    static const char *const others[] = {"geojson", "json", "gpkg", "kml", "fgb", "csv", NULL};
    char *root = CPLStrdup(CPLSPrintf("/vsizip/{%s}", path)), *chosen = NULL;
    char **members = VSIReadDirRecursive(root);
    for (char **member = members; member && *member; member++) {
        bool shapes = EQUAL(CPLGetExtension(*member), "shp");
        bool other = CSLFindString((CSLConstList)others, CPLGetExtension(*member)) >= 0;
        if (strstr(*member, "__MACOSX") || !(shapes || (other && !chosen)))
            continue;
        CPLFree(chosen);
        chosen = CPLStrdup(CPLFormFilename(root, shapes ? CPLGetPath(*member) : *member, NULL));
        if (shapes)
            break;
    }
    modster_status status = open_file(chosen ? chosen : root, source);
    CSLDestroy(members);
    CPLFree(chosen);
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
