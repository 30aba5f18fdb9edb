#include "region/read/raster.h"

#include "core/error.h"
#include "settings/settings.h"

#include <cpl_conv.h>
#include <cpl_string.h>

#include <malloc.h>
#include <math.h>

modster_status ms_raster_open(const char *path, const char *crs, ms_gdal_scope *gdal,
                              ms_raster *raster) {
    *gdal->failure = '\0';
    *raster = (ms_raster){
        .dataset = GDALOpenEx(path, GDAL_OF_RASTER | GDAL_OF_VERBOSE_ERROR, NULL, NULL, NULL),
        .unit = 1,
        .cache = GDALGetCacheUsed64()};
    GDALDatasetH dataset = raster->dataset;
    if (!dataset)
        return MS_FAIL(MODSTER_BAD_REGION, "GDAL cannot read it as a raster: %s", gdal->failure);
    if (GDALGetRasterCount(dataset) == 0) {
        const char *first = GDALGetMetadataItem(dataset, "SUBDATASET_1_NAME", "SUBDATASETS");
        return first ? MS_FAIL(MODSTER_BAD_REGION,
                               "it holds several rasters; name one, as in %.400s", first)
                     : MS_FAIL(MODSTER_BAD_REGION, "it is a raster with no band");
    }
    raster->width = GDALGetRasterXSize(dataset);
    raster->height = GDALGetRasterYSize(dataset);
    if (GDALGetGeoTransform(dataset, raster->to_file) != CE_None ||
        !GDALInvGeoTransform(raster->to_file, raster->to_cell))
        return MS_FAIL(MODSTER_BAD_REGION, "it does not say where its cells lie; georeference it, "
                                           "or if it has control points, run gdalwarp on it");
    return crs ? ms_file_crs_parse(crs, &raster->crs)
               : ms_file_crs_of(GDALGetSpatialRef(dataset), &raster->crs);
}

static void apply(const double *affine, double *x, double *y) {
    double column = *x;
    *x = affine[0] + affine[1] * column + affine[2] * *y;
    *y = affine[3] + affine[4] * column + affine[5] * *y;
}

static bool could_be_in_degrees(const ms_raster *raster) {
    double x[2] = {0.5, raster->width - 0.5}, y[2] = {0.5, raster->height - 0.5};
    for (int i = 0; i < 2; i++)
        apply(raster->to_file, &x[i], &y[i]);
    return fmax(fabs(x[0]), fabs(x[1])) <= 360.001 && fmax(fabs(y[0]), fabs(y[1])) <= 90.001;
}

modster_status ms_raster_join(ms_raster *raster, const char *frame,
                              const modster_settings *settings) {
    const char *name = GDALGetDescription(raster->dataset);
    int bands = GDALGetRasterCount(raster->dataset);
    GDALColorInterp last =
        GDALGetRasterColorInterpretation(GDALGetRasterBand(raster->dataset, bands));
    if (GDALGetRasterColorInterpretation(GDALGetRasterBand(raster->dataset, 1)) == GCI_RedBand &&
        bands >= 3)
        return MS_FAIL(MODSTER_BAD_REGION, "it is a picture in colour, and not a raster of values");
    if (bands > 1 + (last == GCI_AlphaBand))
        ms_warn(settings, "%s has %d bands, and the first was taken", name, bands);
    if (!raster->crs.wkt && !could_be_in_degrees(raster))
        return MS_FAIL(MODSTER_BAD_REGION,
                       "it names no CRS, but its coordinates cannot be degrees; "
                       "give it one, as with gdal_translate -of VRT -a_srs");
    if (!raster->crs.wkt)
        ms_warn(settings, "%s names no CRS, and was taken to be in degrees on the region's datum",
                name);
    modster_status status = ms_transform_create(&raster->crs, frame, &raster->transform);
    if (status == MODSTER_OK && raster->transform.latitude_first)
        ms_warn(settings, "%s was read with latitude along its rows, as GDAL has it for its CRS",
                name);
    return status;
}

/* GDAL's own limit, a twentieth of the memory, is the host's to set. The oldest blocks go first. */
static void limit_cache(const ms_raster *raster) {
    const GIntBig most = 160000000;
    if (GDALGetCacheUsed64() <= raster->cache + most)
        return;
    while (GDALGetCacheUsed64() > raster->cache + most * 3 / 4 && GDALFlushCacheBlock())
        continue;
    /* Blocks are aligned, and glibc will not fit a new one in the hole that an old one leaves. */
    malloc_trim(0);
}

bool ms_raster_read(ms_raster *raster, int column, int row, int width, int height, int step,
                    float *values) {
    GDALRasterBandH band = GDALGetRasterBand(raster->dataset, 1);
    int across = (width + step - 1) / step, down = (height + step - 1) / step, has_blank = 0;
    size_t count = (size_t)across * (size_t)down;
    bool masked = !(GDALGetMaskFlags(band) & (GMF_ALL_VALID | GMF_NODATA));
    unsigned char *mask = masked ? malloc(count) : NULL;
    bool good =
        GDALRasterIO(band, GF_Read, column, row, width, height, values, across, down, GDT_Float32,
                     0, 0) == CE_None &&
        (!masked || (mask && GDALRasterIO(GDALGetMaskBand(band), GF_Read, column, row, width,
                                          height, mask, across, down, GDT_Byte, 0, 0) == CE_None));
    double no_data = GDALGetRasterNoDataValue(band, &has_blank);
    float blank = has_blank && fabs(no_data) < 1e37 ? (float)no_data : NAN;
    double scale = raster->unit * GDALGetRasterScale(band, NULL);
    double offset = raster->unit * GDALGetRasterOffset(band, NULL);
    /* The largest floats mean no data, and are seldom declared to their last digit. */
    for (size_t i = 0; good && i < count; i++)
        values[i] = values[i] == blank || fabsf(values[i]) >= 1e37F || (mask && !mask[i])
                        ? NAN
                        : (float)(scale * values[i] + offset);
    free(mask);
    limit_cache(raster);
    return good;
}

void ms_raster_close(ms_raster *raster) {
    if (raster->dataset)
        GDALClose(raster->dataset);
    raster->dataset = NULL;
}

void ms_raster_free(ms_raster *raster) {
    ms_raster_close(raster);
    ms_transform_free(&raster->transform);
    free(raster->crs.wkt);
    *raster = (ms_raster){0};
}

void ms_raster_cells(ms_raster *raster, size_t count, double *x, double *y) {
    const ms_transform *t = &raster->transform;
    double middle[2] = {raster->width / 2.0, raster->height / 2.0};
    apply(raster->to_file, &middle[0], &middle[1]);
    ms_transform_to_file(&raster->transform, count, x, y);
    for (size_t i = 0; i < count; i++) {
        /* Its longitudes may run from 0 to 360, or past the antimeridian. */
        double *lon = t->latitude_first ? &y[i] : &x[i], turn = 360 / fabs(t->degrees_east);
        if (t->flat)
            *lon -= turn * round((*lon - middle[t->latitude_first]) / turn);
        apply(raster->to_cell, &x[i], &y[i]);
    }
}

void ms_raster_places(ms_raster *raster, size_t count, double *x, double *y) {
    for (size_t i = 0; i < count; i++)
        apply(raster->to_file, &x[i], &y[i]);
    ms_transform_to_region(&raster->transform, count, x, y);
}
