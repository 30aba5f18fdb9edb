/* GDAL writes into a folder in memory, and what it left there goes out as any other output does. */
#include "zones/features.h"

#include "core/error.h"
#include "engines/gdal_scope.h"
#include "output/inputs.h"
#include "output/output.h"
#include "platform/file.h"
#include "platform/path.h"
#include "platform/thread.h"
#include "settings/settings.h"
#include "support/text_buffer.h"
#include "zones/dissolve.h"

#include <math.h>

static bool has_ability(GDALDriverH driver, const char *ability) {
    const char *answer = GDALGetMetadataItem(driver, ability, NULL);
    return answer && EQUAL(answer, "YES");
}

/* The length of the longest of the driver's extensions that ends the name; 0 if none does. */
static size_t matching_extension(GDALDriverH driver, const char *name) {
    const char *list = GDALGetMetadataItem(driver, GDAL_DMD_EXTENSIONS, NULL);
    size_t longest = 0, size = strlen(name);
    for (size_t length; list && *(list += strspn(list, " ")); list += length) {
        length = strcspn(list, " ");
        if (length > longest && length + 1 < size && name[size - length - 1] == '.' &&
            EQUALN(name + size - length, list, length))
            longest = length;
    }
    return longest;
}

static modster_status choose_driver(const char *path, GDALDriverH *chosen) {
    size_t longest = 0;
    for (int i = 0; i < GDALGetDriverCount(); i++) {
        GDALDriverH driver = GDALGetDriver(i);
        size_t length = matching_extension(driver, ms_file_name(path));
        if (length > longest && has_ability(driver, GDAL_DCAP_VECTOR) &&
            has_ability(driver, GDAL_DCAP_CREATE)) {
            longest = length;
            *chosen = driver;
        }
    }
    return longest > 0 ? MODSTER_OK
                       : MS_FAIL(MODSTER_BAD_SETTING,
                                 "%.400s: this GDAL writes no vector format with that extension; "
                                 "try .gpkg, .geojson or .shp",
                                 path);
}

modster_status ms_check_features(const char *path, const modster_settings *settings) {
    ms_gdal_scope gdal;
    GDALDriverH driver;
    ms_gdal_begin(&gdal);
    modster_status status = choose_driver(path, &driver);
    if (status == MODSTER_OK && EQUAL(CPLGetExtension(path), "shp")) {
        char *prj = CPLStrdup(CPLResetExtension(path, "prj"));
        status = ms_spare_inputs(prj, NULL, settings);
        CPLFree(prj);
    }
    ms_gdal_end(&gdal);
    return status == MODSTER_OK ? modster_output_check(path, NULL, settings) : status;
}

typedef struct writer {
    const ms_system *system;
    const char *path;
    const modster_settings *settings;
    ms_gdal_scope gdal;
    GDALDriverH driver;
    char folder[64], *draft; /* in memory */
} writer;

enum { ZONE, NAME, PROJ, AREA, RMS, WORST, WITHIN, FIELDS };
static const char *const field_names[FIELDS] = {"zone",    "name",      "proj",      "area_km2",
                                                "rms_ppm", "worst_ppm", "within_pct"};

static bool is_driver(const writer *w, const char *name) {
    return EQUAL(GDALGetDriverShortName(w->driver), name);
}

static OGRLayerH create_layer(const writer *w, GDALDatasetH dataset) {
    char encoding[] = "ENCODING=UTF-8", geometry[] = "GEOMETRY=AS_WKT";
    char *options[] = {is_driver(w, "ESRI Shapefile") ? encoding
                       : is_driver(w, "CSV")          ? geometry
                                                      : NULL,
                       NULL};
    OGRSpatialReferenceH srs = OSRNewSpatialReference(modster_region_crs(w->system->zone->region));
    if (srs)
        OSRSetAxisMappingStrategy(srs, OAMS_TRADITIONAL_GIS_ORDER);
    OGRLayerH layer =
        GDALDatasetCreateLayer(dataset, CPLGetBasename(w->draft), srs, wkbMultiPolygon, options);
    if (srs)
        OSRRelease(srs);
    for (int i = 0; layer && i < FIELDS; i++) {
        OGRFieldType type = i == ZONE ? OFTInteger : i <= PROJ ? OFTString : OFTReal;
        OGRFieldDefnH field = OGR_Fld_Create(field_names[i], type);
        OGR_L_CreateField(layer, field, TRUE); /* a drawing, for one, has no attributes */
        OGR_Fld_Destroy(field);
    }
    return layer;
}

static bool add_feature(OGRLayerH layer, const ms_zone *zone, int number) {
    const ms_distortion *d = &zone->distortion;
    const double numbers[FIELDS] = {[ZONE] = number,
                                    [AREA] = zone->area / 1e6,
                                    [RMS] = 1e6 * d->area.rms,
                                    [WORST] = 1e6 * d->worst,
                                    [WITHIN] = 100 * d->share[MS_AREA]};
    OGRFeatureH feature = OGR_F_Create(OGR_L_GetLayerDefn(layer));
    for (int i = 0; i < FIELDS; i++) {
        int index = OGR_F_GetFieldIndex(feature, field_names[i]);
        if (index >= 0 && (i == NAME || i == PROJ))
            OGR_F_SetFieldString(feature, index,
                                 i == NAME ? zone->name : modster_crs_definition(zone->crs));
        else if (index >= 0)
            OGR_F_SetFieldDouble(feature, index, round(100 * numbers[i]) / 100);
    }
    OGR_F_SetGeometryDirectly(feature, ms_multipolygon_of(&zone->region->paths));
    bool good = OGR_L_CreateFeature(layer, feature) == OGRERR_NONE;
    OGR_F_Destroy(feature);
    return good;
}

static modster_status write_draft(writer *w) {
    GDALDatasetH dataset = GDALCreate(w->driver, w->draft, 0, 0, 0, GDT_Unknown, NULL);
    OGRLayerH layer = dataset ? create_layer(w, dataset) : NULL;
    bool good = layer != NULL;
    if (good)
        *w->gdal.failure = '\0';
    for (int i = 0; good && i < w->system->count; i++)
        good = add_feature(layer, &w->system->zone[i], i + 1);
    if (dataset)
        GDALClose(dataset);
    return good && !*w->gdal.failure
               ? MODSTER_OK
               : MS_FAIL(MODSTER_FILE_ERROR, "cannot write %.400s: %s", w->path, w->gdal.failure);
}

/* A definition that was cut short would still run, and give wrong coordinates. */
static modster_status check_draft(const writer *w) {
    GDALDatasetH dataset = GDALOpenEx(w->draft, GDAL_OF_VECTOR, NULL, NULL, NULL);
    OGRLayerH layer = dataset ? GDALDatasetGetLayer(dataset, 0) : NULL;
    bool cut = false, absent = false;
    for (OGRFeatureH feature; layer && (feature = OGR_L_GetNextFeature(layer));) {
        int index = OGR_F_GetFieldIndex(feature, field_names[PROJ]), zone = 0;
        while (index >= 0 && zone < w->system->count &&
               strcmp(OGR_F_GetFieldAsString(feature, index),
                      modster_crs_definition(w->system->zone[zone].crs)) != 0)
            zone++;
        absent |= index < 0;
        cut |= zone == w->system->count;
        OGR_F_Destroy(feature);
    }
    if (dataset)
        GDALClose(dataset);
    if (absent)
        ms_warn(w->settings,
                "%.400s has the zones' outlines, but its format cannot hold their "
                "definitions",
                w->path);
    return cut ? MS_FAIL(MODSTER_FILE_ERROR,
                         "cannot write %.400s: its format would cut the zones' definitions short; "
                         "use .gpkg or .geojson",
                         w->path)
               : MODSTER_OK;
}

typedef struct part {
    char *path;
    ms_output output;
} part;

static modster_status copy_out(const writer *w, const char *name, part *p) {
    char *source = ms_format("%s/%s", w->folder, name);
    p->path = ms_path_beside(w->path, name);
    vsi_l_offset size = 0;
    bool is_folder = name[strlen(name) - 1] == '/';
    const GByte *bytes = source && !is_folder ? VSIGetMemFileBuffer(source, &size, FALSE) : NULL;
    modster_status status = source && p->path ? MODSTER_OK : MS_OUT_OF_MEMORY();
    free(source);
    if (status == MODSTER_OK && is_folder) /* if this fails, so will the files in it */
        ms_make_folder(p->path);
    if (status != MODSTER_OK || is_folder)
        return status;
    status = ms_output_prepare(p->path, NULL, w->settings, &p->output);
    if (status == MODSTER_OK)
        status = ms_output_begin(&p->output);
    if (status == MODSTER_OK && bytes)
        fwrite(bytes, 1, (size_t)size, p->output.stream);
    return status == MODSTER_OK ? ms_output_close(&p->output) : status;
}

/* The index of an earlier shapefile would hide features of the new one. */
static void remove_indexes(const writer *w) {
    static const char *const extensions[] = {"qix", "sbn", "sbx"};
    for (int i = 0; i < 3 && EQUAL(CPLGetExtension(w->path), "shp"); i++)
        ms_remove_file(CPLResetExtension(w->path, extensions[i]));
}

static modster_status publish(const writer *w) {
    char **names = VSIReadDirRecursive(w->folder);
    int count = CSLCount(names);
    part *parts = calloc((size_t)count + 1, sizeof *parts);
    modster_status status = parts ? MODSTER_OK : MS_OUT_OF_MEMORY();
    for (int i = 0; i < count && status == MODSTER_OK; i++)
        status = copy_out(w, names[i], &parts[i]);
    for (int i = 0; parts && i < count; i++) {
        status = ms_output_finish(status, &parts[i].output);
        free(parts[i].path);
    }
    if (status == MODSTER_OK)
        remove_indexes(w);
    free(parts);
    CSLDestroy(names);
    return status;
}

modster_status ms_write_features(const ms_system *system, const char *path,
                                 const modster_settings *settings) {
    writer w = {system, path, settings, .driver = NULL};
    snprintf(w.folder, sizeof w.folder, "/vsimem/modster-zones-%lu", ms_thread_number());
    w.draft = ms_format("%s/%s", w.folder, ms_file_name(path));
    ms_gdal_begin(&w.gdal);
    VSIMkdir(w.folder, 0755);
    modster_status status = w.draft ? choose_driver(path, &w.driver) : MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK)
        status = write_draft(&w);
    if (status == MODSTER_OK)
        status = check_draft(&w);
    if (status == MODSTER_OK)
        status = publish(&w);
    VSIRmdirRecursive(w.folder);
    ms_gdal_end(&w.gdal);
    free(w.draft);
    return status;
}
