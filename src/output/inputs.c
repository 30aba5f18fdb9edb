#include "output/inputs.h"

#include "core/error.h"
#include "core/text.h"
#include "crs/crs.h"
#include "engines/gdal_scope.h"
#include "platform/file.h"
#include "platform/path.h"
#include "settings/settings.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_NAME = 4096, DEEPEST = 4 };

/* Whether a part of the name is the file, as in NETCDF:"ice.nc":bed or /vsizip/a.zip/b.tif. */
static bool spells(const char *name, const char *path) {
    char part[LONGEST_NAME];
    size_t length = strlen(name);
    bool wrapped = strncmp(name, "/vsi", 4) == 0;
    for (size_t start = 0; start < length; start++) {
        if (start > 0 && !strchr(wrapped ? ":\"{,=/" : ":\"{,=", name[start - 1]))
            continue;
        for (size_t end = start + 1; end <= length; end++) {
            if (!strchr(":\"},|?!" MS_SLASHES, name[end]))
                continue;
            memcpy(part, name + start, end - start);
            part[end - start] = '\0';
            if (ms_same_file(part, path))
                return true;
        }
    }
    return false;
}

/* Other vector formats are one file each, and some are slow to open. */
static GDALDatasetH open_source(const char *name) {
    static const char *const several_files[] = {"ESRI Shapefile", "OGR_VRT", "MapInfo File",
                                                "OpenFileGDB", NULL};
    GDALDatasetH raster = GDALOpenEx(name, GDAL_OF_RASTER, NULL, NULL, NULL);
    return raster ? raster : GDALOpenEx(name, GDAL_OF_VECTOR, several_files, NULL, NULL);
}

/* A folder's tiles are its rasters that have a place on the globe, which a picture has not. */
static bool is_tile_in(const char *folder, const char *path) {
    char **names = VSIReadDirRecursive(folder);
    bool held = false;
    for (char **name = names; name && *name && !held; name++)
        held = ms_same_file(CPLFormFilename(folder, *name, NULL), path);
    CSLDestroy(names);
    GDALDatasetH raster = held ? GDALOpenEx(path, GDAL_OF_RASTER, NULL, NULL, NULL) : NULL;
    bool placed = raster && GDALGetGeoTransform(raster, (double[6]){0}) == CE_None;
    if (raster)
        GDALClose(raster);
    return placed;
}

/* A source may have several files, and a virtual one has sources of its own. */
static bool reads(const char *name, const char *path, int depth) {
    ms_file_kind kind = ms_kind_of_file(name);
    if (strlen(name) >= LONGEST_NAME)
        return ms_same_file(name, path);
    if (spells(name, path) || (kind == MS_FOLDER && is_tile_in(name, path)))
        return true;
    bool reopens = kind == MS_NO_FILE ? strpbrk(name, ":/") && !strstr(name, "://")
                                      : kind == MS_PLAIN_FILE || kind == MS_FOLDER;
    if (!reopens || depth == DEEPEST || (depth > 0 && !EQUAL(CPLGetExtension(name), "vrt")))
        return false;
    GDALDatasetH source = open_source(name);
    char **files = source ? GDALGetFileList(source) : NULL;
    bool found = false;
    for (char **file = files; file && *file && !found; file++)
        found = strcmp(*file, name) != 0 && reads(*file, path, depth + 1);
    CSLDestroy(files);
    if (source)
        GDALClose(source);
    return found;
}

static bool has_ending(const char *name, const char *const *endings) {
    const char *ending = strrchr(name, '.');
    for (const char *const *known = endings; ending && *known; known++)
        if (ms_same_name(ending, *known))
            return true;
    return false;
}

/* A file of text, or else JSON, WKT or a PROJ string itself. GDAL need not be started for these. */
static bool stands_alone(const char *name) {
    static const char *const endings[] = {".geojson", ".json", ".csv", ".txt",
                                          ".wkt",     ".prj",  NULL};
    if (ms_kind_of_file(name) == MS_NO_FILE)
        return strchr("{[+", *name) || strstr(name, "[\"");
    return has_ending(name, endings) && ms_kind_of_file(name) == MS_PLAIN_FILE;
}

/* A table takes its CRS from the .prj beside it, and may have any ending but those of others. */
static bool is_prj_of_table(const char *input, const char *path) {
    static const char *const others[] = {
        ".geojson", ".json", ".topojson", ".gpkg", ".sqlite", ".fgb", ".kml", ".kmz", ".gml",
        ".gpx",     ".zip",  ".shp",      ".tif",  ".tiff",   ".vrt", ".nc",  ".wkt", NULL};
    if (ms_kind_of_file(input) != MS_PLAIN_FILE || has_ending(input, others))
        return false;
    const char *ending = strrchr(ms_file_name(input), '.');
    char prj[LONGEST_NAME];
    snprintf(prj, sizeof prj, "%.*s.prj", (int)(ending ? (size_t)(ending - input) : strlen(input)),
             input);
    return ms_same_file(prj, path);
}

static bool is_read(const char *input, const char *path) {
    if (strcmp(input, "-") == 0 || strstr(input, "/vsistdin"))
        return ms_same_file("/dev/stdin", path);
    if (is_prj_of_table(input, path))
        return true;
    if (stands_alone(input))
        return ms_same_file(input, path);
    ms_gdal_scope gdal;
    ms_gdal_begin(&gdal);
    bool read = reads(input, path, 0);
    ms_gdal_end(&gdal);
    return read;
}

modster_status ms_spare_input(const char *path, const char *input) {
    if (!input || ms_kind_of_file(path) != MS_PLAIN_FILE)
        return MODSTER_OK;
    return is_read(input, path)
               ? MS_FAIL(MODSTER_BAD_SETTING,
                         "writing %.400s would replace the input %.400s; choose another name", path,
                         input)
               : MODSTER_OK;
}

modster_status ms_spare_inputs(const char *path, const modster_crs *crs,
                               const modster_settings *settings) {
    static const char *const names[] = {"region", "dem",     "geoid",      "weights",
                                        "point",  "crs",     "region-crs", "weights-crs",
                                        "beside", "against", "point-crs",  NULL};
    modster_status status = ms_spare_input(path, crs ? crs->given : NULL);
    const char *input;
    for (const char *const *name = names; *name; name++)
        for (size_t i = 0; status == MODSTER_OK && (input = ms_setting_at(settings, *name, i)); i++)
            status = ms_spare_input(path, input);
    return status;
}
