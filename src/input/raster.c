#include "input/raster.h"

#include "core/angle.h"
#include "core/error.h"
#include "crs/dataset.h"
#include "engines/gdal.h"
#include "platform/memory.h"
#include "settings/settings.h"

#include <math.h>

static modster_status open_raster(const char *path, const char *crs, bool footprint,
                                  ms_gdal_scope *gdal, ms_raster *raster) {
    *gdal->failure = '\0';
    *raster = (ms_raster){
        .dataset = GDALOpenEx(path, GDAL_OF_RASTER | GDAL_OF_VERBOSE_ERROR, NULL, NULL, NULL),
        .name = path,
        .unit = 1,
        .cache = GDALGetCacheUsed64()};
    GDALDatasetH dataset = raster->dataset;
    if (!dataset)
        return MS_FAIL(MODSTER_BAD_REGION, "GDAL cannot read it as a raster: %s",
                       ms_why_unread(path, gdal->failure));
    GDALDatasetH grid =
        footprint && GDALGetRasterCount(dataset) == 0 ? ms_open_shared_grid(dataset) : NULL;
    if (grid) {
        GDALClose(dataset);
        raster->dataset = dataset = grid;
    }
    if (GDALGetRasterCount(dataset) == 0) {
        const char *first = ms_subdataset(dataset, 1);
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

modster_status ms_raster_open(const char *path, const char *crs, ms_gdal_scope *gdal,
                              ms_raster *raster) {
    return open_raster(path, crs, false, gdal, raster);
}

modster_status ms_raster_open_footprint(const char *path, const char *crs, ms_gdal_scope *gdal,
                                        ms_raster *raster) {
    return open_raster(path, crs, true, gdal, raster);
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

/* The angle between the places at two pairs of the file's coordinates, if it is small; or NaN. */
static double apart(ms_raster *raster, const double a[2], const double b[2]) {
    double lon[] = {a[0], b[0]}, lat[] = {a[1], b[1]};
    ms_transform_to_region(&raster->transform, 2, lon, lat);
    double east = remainder(lon[1] - lon[0], 2 * M_PI) * cos(lat[0]), north = lat[1] - lat[0];
    return sqrt(east * east + north * north);
}

/* Radians: more than a shift of datum loses there and back, and less than any map is wide. */
#define SAME_PLACE 1e-6
#define ANOTHER_PLACE 1e-3

/* Whether `at` lies past the edge of the map, and names the same place as `twin` on the map. */
static bool has_twin(ms_raster *raster, const double at[2], double twin[2]) {
    twin[0] = at[0];
    twin[1] = at[1];
    ms_transform_to_region(&raster->transform, 1, &twin[0], &twin[1]);
    ms_transform_to_file(&raster->transform, 1, &twin[0], &twin[1]);
    const double between[] = {(at[0] + twin[0]) / 2, (at[1] + twin[1]) / 2};
    return apart(raster, at, between) > ANOTHER_PLACE && apart(raster, at, twin) < SAME_PLACE;
}

/* Whether a step along an axis leads back to the same place, at a low and at a high latitude. */
static bool is_turn(ms_raster *raster, int axis, double step) {
    for (int lat = 10; lat <= 50; lat += 40) {
        double at[] = {0, lat * MS_DEGREE};
        ms_transform_to_file(&raster->transform, 1, &at[0], &at[1]);
        double next[] = {at[0], at[1]};
        next[axis] += step;
        if (!(apart(raster, at, next) < SAME_PLACE))
            return false;
    }
    return true;
}

/* PROJ does not say whether a map repeats, as cylinders do, so try points round the raster. */
static void find_turn(ms_raster *raster) {
    const ms_transform *t = &raster->transform;
    raster->turn = t->flat ? 360 / fabs(t->degrees_east) : 0;
    raster->turn_axis = t->latitude_first;
    for (int i = 0; i < 25 && raster->turn == 0; i++) {
        int column = i % 5, row = i / 5;
        double at[] = {column * (raster->width + 1.0) / 4 - 0.5,
                       row * (raster->height + 1.0) / 4 - 0.5};
        double twin[2];
        apply(raster->to_file, &at[0], &at[1]);
        if (!has_twin(raster, at, twin))
            continue;
        int axis = raster->turn_axis = fabs(at[1] - twin[1]) > fabs(at[0] - twin[0]);
        double step = fabs(at[axis] - twin[axis]);
        raster->overruns = !is_turn(raster, axis, step);
        raster->turn = raster->overruns ? 0 : step;
    }
}

modster_status ms_raster_join(ms_raster *raster, const char *frame,
                              const modster_settings *settings) {
    const char *name = raster->name;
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
    if (status == MODSTER_OK)
        find_turn(raster);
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
    ms_trim_memory();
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
    double middle[2] = {raster->width / 2.0, raster->height / 2.0}, turn = raster->turn;
    apply(raster->to_file, &middle[0], &middle[1]);
    ms_transform_to_file(&raster->transform, count, x, y);
    for (size_t i = 0; i < count; i++) {
        /* Its longitudes may run from 0 to 360, and any coordinates past the antimeridian. */
        double *east = raster->turn_axis ? &y[i] : &x[i];
        if (turn > 0)
            *east -= turn * round((*east - middle[raster->turn_axis]) / turn);
        apply(raster->to_cell, &x[i], &y[i]);
    }
}

void ms_raster_places(ms_raster *raster, size_t count, double *x, double *y) {
    for (size_t i = 0; i < count; i++)
        apply(raster->to_file, &x[i], &y[i]);
    ms_transform_to_region(&raster->transform, count, x, y);
}

bool ms_raster_find_twin(ms_raster *raster, double *column, double *row) {
    double at[] = {*column, *row}, twin[2];
    apply(raster->to_file, &at[0], &at[1]);
    if (!raster->overruns || !has_twin(raster, at, twin))
        return false;
    apply(raster->to_cell, &twin[0], &twin[1]);
    *column = twin[0];
    *row = twin[1];
    return true;
}

bool ms_raster_trim(const ms_raster *raster, double from[2], double to[2]) {
    if (raster->turn == 0)
        return true;
    const double *rate = raster->to_file + (raster->turn_axis ? 4 : 1); /* by column and by row */
    const double middle[] = {raster->width / 2.0, raster->height / 2.0};
    int along = fabs(rate[1]) > fabs(rate[0]), other = !along;
    double skew = ((from[other] + to[other]) / 2 - middle[other]) * rate[other] / rate[along];
    double half = raster->turn / 2 / fabs(rate[along]);
    from[along] = fmax(from[along], middle[along] - skew - half);
    to[along] = fmin(to[along], middle[along] - skew + half);
    return from[along] < to[along];
}
