#include "crs/crs_file.h"

#include "core/error.h"
#include "crs/dataset.h"
#include "engines/gdal.h"
#include "engines/gdal_scope.h"
#include "settings/settings.h"
#include "support/encoding.h"

#include <stdlib.h>

enum { MOST_BYTES = 1 << 20 };

bool ms_names_crs_file(const char *text) {
    VSIStatBufL info;
    size_t driver = strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
    bool part = driver > 0 && text[driver] == ':' && strpbrk(text, "\"/") && !strchr(text, '[');
    /* As in NETCDF:ice.nc:thickness. */
    const char *last = driver > 0 && text[driver] == ':' ? strrchr(text + driver + 1, ':') : NULL;
    if (last && !part && last - text < 1000)
        part = VSIStatL(CPLSPrintf("%.*s", (int)(last - text - driver - 1), text + driver + 1),
                        &info) == 0;
    return part || STARTS_WITH(text, "/vsi") || VSIStatL(text, &info) == 0;
}

/* Null if it is a folder, is too long for a CRS, or is not text. */
static char *text_in(const char *path) {
    VSIStatBufL info;
    GByte *bytes = NULL;
    vsi_l_offset size = 0;
    char *text = NULL;
    if (VSIStatL(path, &info) == 0 && !VSI_ISDIR(info.st_mode) && info.st_size < MOST_BYTES &&
        VSIIngestFile(NULL, path, &bytes, &size, MOST_BYTES))
        ms_decode_piece(&(ms_decoder){0}, (const char *)bytes, size, &text);
    CPLFree(bytes);
    return text;
}

/* As against GeoJSON, a table, or another dataset that happens to be text. */
static bool defines_a_crs(const char *text) {
    size_t word = strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_");
    const char *rest = text + word + strspn(text + word, " \t\r\n");
    if (*text == '{')
        return strstr(text, "\"coordinate_system\"") && !strstr(text, "\"geometry\"");
    const char *after = text + strcspn(text, ", \t\r\n");
    bool code = (*rest == ':' || !*rest) && !after[strspn(after, " \t\r\n")];
    return STARTS_WITH(text, "proj=") || (*text == '+' && strchr(text, '=')) ||
           (word > 0 && (*rest == '[' || code));
}

static modster_status as_wkt(OGRSpatialReferenceH reference, const char *path, char **text) {
    *text = ms_reference_text(reference);
    return *text ? MODSTER_OK
                 : MS_FAIL(MODSTER_BAD_CRS, "%.400s: GDAL cannot give its CRS: %s", path,
                           CPLGetLastErrorMsg());
}

/* ArcInfo's older .prj has lines such as "Projection UTM" and "Zone 10". */
static modster_status from_keywords(const char *path, const char *keywords, char **text) {
    char **lines = CSLTokenizeString2(keywords, "\r\n", 0);
    OGRSpatialReferenceH reference = OSRNewSpatialReference(NULL);
    modster_status status = OSRImportFromESRI(reference, lines) == OGRERR_NONE
                                ? as_wkt(reference, path, text)
                                : MS_FAIL(MODSTER_BAD_CRS, "%.400s: GDAL cannot read it", path);
    OSRRelease(reference);
    CSLDestroy(lines);
    return status;
}

/* Of the first layer that has one. The dataset owns it. */
static OGRSpatialReferenceH reference_of_layers(GDALDatasetH dataset, const char *path,
                                                const modster_settings *settings) {
    OGRSpatialReferenceH first = NULL;
    const char *name = NULL;
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset); i++) {
        OGRLayerH layer = GDALDatasetGetLayer(dataset, i);
        OGRSpatialReferenceH reference = layer ? OGR_L_GetSpatialRef(layer) : NULL;
        if (reference && first && !OSRIsSame(reference, first)) {
            ms_warn(settings, "the layers of %s differ in CRS; this is that of %s", path, name);
            break;
        }
        if (reference && !first) {
            first = reference;
            name = OGR_L_GetName(layer);
        }
    }
    return first;
}

static modster_status from_dataset(const char *path, const modster_settings *settings,
                                   char **text) {
    GDALDatasetH dataset =
        GDALOpenEx(path, GDAL_OF_RASTER | GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR, NULL, NULL, NULL);
    if (!dataset)
        return MS_FAIL(MODSTER_BAD_CRS, "%.400s is neither a CRS nor a dataset: %s", path,
                       ms_why_unread(path, CPLGetLastErrorMsg()));
    OGRSpatialReferenceH reference =
        GDALGetRasterCount(dataset) ? GDALGetSpatialRef(dataset) : NULL;
    reference = reference ? reference : reference_of_layers(dataset, path, settings);
    GDALDatasetH grid = reference ? NULL : ms_open_shared_grid(dataset);
    reference = grid ? GDALGetSpatialRef(grid) : reference;
    const char *part = grid ? NULL : ms_subdataset(dataset, 1);
    modster_status status =
        reference ? as_wkt(reference, path, text)
        : part    ? MS_FAIL(MODSTER_BAD_CRS, "%.400s has several parts; name one, such as %.400s",
                            path, part)
                  : MS_FAIL(MODSTER_BAD_CRS, "%.400s states no CRS", path);
    if (grid)
        GDALClose(grid);
    GDALClose(dataset);
    return status;
}

modster_status ms_read_crs_file(const char *path, const modster_settings *settings, char **text) {
    ms_gdal_scope scope;
    ms_gdal_begin(&scope);
    char *content = text_in(path);
    const char *start = content ? content + strspn(content, " \t\r\n") : NULL;
    modster_status status;
    CPLErrorReset();
    if (start && !*start)
        status = MS_FAIL(MODSTER_BAD_CRS, "%.400s is empty", path);
    else if (start && defines_a_crs(start))
        status = (*text = strdup(start)) ? MODSTER_OK : MS_OUT_OF_MEMORY();
    else if (start && STARTS_WITH_CI(start, "Projection") && EQUAL(CPLGetExtension(path), "prj"))
        status = from_keywords(path, start, text);
    else
        status = from_dataset(path, settings, text);
    CPLFree(content);
    ms_gdal_end(&scope);
    return status;
}
