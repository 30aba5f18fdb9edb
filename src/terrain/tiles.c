#include "terrain/tiles.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "input/archive.h"
#include "input/raster.h"
#include "input/text.h"
#include "settings/lengths.h"
#include "settings/settings.h"
#include "support/array.h"
#include "support/text_buffer.h"

#include <modster/region.h>

#include <limits.h>
#include <math.h>

typedef struct tile {
    char *path;
    char *source; /* the mosaic's words for it, but for where it goes */
    bool named;   /* by the user, and not found in a folder */
    int width, height;
    double place[6]; /* as GDAL's geotransforms */
} tile;

typedef struct mosaic {
    ms_gdal_scope *gdal;
    ms_account *account;
    tile *tiles;
    size_t count;
    OGRSpatialReferenceH srs; /* these three are the first tile's */
    char *wkt, *unit;
} mosaic;

static void add_escaped(ms_buffer *xml, const char *element, const char *text) {
    char *escaped = CPLEscapeString(text, -1, CPLES_XML);
    ms_buffer_add(xml, "<%s>%s</%s>", element, escaped, element);
    CPLFree(escaped);
}

static modster_status add_path(mosaic *m, const char *path, bool named) {
    char *copy = MS_GROW(m->tiles, m->count) ? strdup(path) : NULL;
    if (copy)
        m->tiles[m->count++] = (tile){copy, .named = named};
    return copy ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

/* A folder also holds notes, pictures, overviews and outlines. A damaged tile is still a tile. */
static bool is_tile(const char *path) {
    if (ms_has_extension(path, " ovr aux msk rrd xml vrt png jpg jpeg gif pdf csv ") ||
        strstr(path, "__MACOSX") || *CPLGetFilename(path) == '.')
        return false;
    GDALDatasetH raster = GDALOpenEx(path, GDAL_OF_RASTER, NULL, NULL, NULL);
    if (!raster)
        return ms_has_extension(path, " tif tiff img hgt dem dt0 dt1 dt2 nc ");
    /* Some formats open by any of their files. */
    bool own =
        !ms_has_extension(path, " adf hdr prj ") || EQUAL(CPLGetFilename(path), "w001001.adf");
    bool placed =
        GDALGetRasterCount(raster) == 0 || GDALGetGeoTransform(raster, (double[6]){0}) == CE_None;
    GDALClose(raster);
    return own && placed;
}

static int by_name(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static bool holds_tiles(const char *path) {
    VSIStatBufL info;
    return (ms_is_archive(path) || (VSIStatL(path, &info) == 0 && VSI_ISDIR(info.st_mode))) &&
           !GDALIdentifyDriverEx(path, GDAL_OF_RASTER, NULL, NULL);
}

static modster_status add_folder(mosaic *m, const char *path) {
    char *root = ms_is_archive(path) ? ms_inside_archive(path) : CPLStrdup(path);
    char **names = VSIReadDirRecursive(root);
    if (names)
        qsort(names, (size_t)CSLCount(names), sizeof *names, by_name);
    modster_status status = MODSTER_OK;
    for (char **name = names; name && *name && status == MODSTER_OK; name++) {
        char *member = CPLStrdup(CPLFormFilename(root, *name, NULL));
        bool folder = member[strlen(member) - 1] == '/';
        if (!folder && holds_tiles(member))
            status = add_folder(m, member);
        else if (!folder && is_tile(member))
            status = add_path(m, member, false);
        CPLFree(member);
    }
    CSLDestroy(names);
    CPLFree(root);
    return status;
}

static bool have_same_heights(OGRSpatialReferenceH a, OGRSpatialReferenceH b) {
    const char *one = OSRGetAttrValue(a, "VERT_CS", 0), *other = OSRGetAttrValue(b, "VERT_CS", 0);
    return one && other ? EQUAL(one, other) : one == other;
}

/* A tile of the next zone, say. Returns null if GDAL fails. */
static GDALDatasetH warped(const mosaic *m, GDALDatasetH dataset) {
    char *words[] = {"-of", "VRT",     "-t_srs",     m->wkt, "-r",        "bilinear",
                     "-ot", "Float32", "-dstnodata", "nan",  "-novshift", NULL};
    GDALWarpAppOptions *options = GDALWarpAppOptionsNew(words, NULL);
    GDALDatasetH result = options ? GDALWarp("", NULL, 1, &dataset, options, NULL) : NULL;
    GDALWarpAppOptionsFree(options);
    return result;
}

static modster_status describe_tile(tile *t, GDALDatasetH dataset, const char *name) {
    GDALRasterBandH band = GDALGetRasterBand(dataset, 1);
    int has_blank = 0;
    double blank = GDALGetRasterNoDataValue(band, &has_blank);
    t->width = GDALGetRasterXSize(dataset);
    t->height = GDALGetRasterYSize(dataset);
    GDALGetGeoTransform(dataset, t->place);
    if (t->place[2] != 0 || t->place[4] != 0 || !(t->place[1] > 0 && t->place[5] < 0))
        return MS_FAIL(MODSTER_BAD_REGION, "a tile must have north up; run gdalwarp on it");
    ms_buffer xml = {0};
    add_escaped(&xml, "SourceFilename", name);
    ms_buffer_add(
        &xml,
        "<SourceBand>1</SourceBand><ScaleOffset>%.17g</ScaleOffset><ScaleRatio>%.17g</ScaleRatio>"
        "<SrcRect xOff=\"0\" yOff=\"0\" xSize=\"%d\" ySize=\"%d\"/>",
        GDALGetRasterOffset(band, NULL), GDALGetRasterScale(band, NULL), t->width, t->height);
    if (!(GDALGetMaskFlags(band) & (GMF_ALL_VALID | GMF_NODATA)))
        ms_buffer_add(&xml, "<UseMaskBand>true</UseMaskBand>");
    else
        ms_buffer_add(&xml, "<NODATA>%.17g</NODATA>", has_blank ? blank : MS_NO_HEIGHT);
    return (t->source = ms_buffer_take(&xml)) ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

static modster_status fit_tile(mosaic *m, tile *t, GDALDatasetH dataset) {
    OGRSpatialReferenceH srs = GDALGetSpatialRef(dataset);
    const char *unit = GDALGetRasterUnitType(GDALGetRasterBand(dataset, 1));
    if (GDALGetRasterColorInterpretation(GDALGetRasterBand(dataset, 1)) == GCI_RedBand)
        return MS_FAIL(MODSTER_BAD_REGION, "it is a picture in colour, and not a raster of values");
    if (!m->unit) {
        m->unit = CPLStrdup(unit);
        if ((m->srs = srs ? OSRClone(srs) : NULL))
            OSRExportToWktEx(srs, &m->wkt, (const char *const[]){"FORMAT=WKT2_2019", NULL});
    }
    /* A band that names no unit is in metres. */
    bool same_unit = ms_length_unit(*unit ? unit : "m") == ms_length_unit(*m->unit ? m->unit : "m");
    if (!same_unit || !srs != !m->srs || (srs && !have_same_heights(srs, m->srs)))
        return MS_FAIL(
            MODSTER_BAD_REGION,
            "it differs from %.300s in its %s; make the tiles agree, as with gdal_edit.py",
            m->tiles->path, same_unit ? "CRS" : "unit of height");
    if (!srs || OSRIsSame(srs, m->srs))
        return describe_tile(t, dataset, t->path);
    GDALDatasetH turned = warped(m, dataset);
    char **text = turned ? GDALGetMetadata(turned, "xml:VRT") : NULL;
    modster_status status =
        text ? describe_tile(t, turned, *text)
             : MS_FAIL(MODSTER_BAD_REGION, "GDAL cannot bring it into the first tile's CRS: %s",
                       m->gdal->failure);
    ms_account_add(m->account, "taken", "%s resampled", CPLGetFilename(t->path));
    if (turned)
        GDALClose(turned);
    return status;
}

static modster_status open_tile(mosaic *m, tile *t) {
    *m->gdal->failure = '\0';
    GDALDatasetH dataset =
        GDALOpenEx(t->path, GDAL_OF_RASTER | GDAL_OF_VERBOSE_ERROR, NULL, NULL, NULL);
    ms_raster faulty = {0}; /* which says what is wrong with it */
    modster_status status = dataset && GDALGetRasterCount(dataset) > 0 &&
                                    GDALGetGeoTransform(dataset, t->place) == CE_None
                                ? fit_tile(m, t, dataset)
                                : ms_raster_open(t->path, NULL, m->gdal, &faulty);
    ms_raster_free(&faulty);
    if (dataset)
        GDALClose(dataset);
    return ms_blame_source(status, t->path);
}

static modster_bounds bounds_of(const tile *t) {
    return (modster_bounds){t->place[0], t->place[3] + t->height * t->place[5],
                            t->place[0] + t->width * t->place[1], t->place[3]};
}

/* Tiles often come with a raster of their quality or their shading, which is no terrain. */
static modster_status check_for_twins(const mosaic *m) {
    for (size_t i = 0; i < m->count; i++) {
        const tile *a = &m->tiles[i];
        for (const tile *b = m->tiles; b < a && !a->named; b++) {
            modster_bounds one = bounds_of(a), other = bounds_of(b);
            if (!b->named &&
                fabs(one.west - other.west) + fabs(one.east - other.east) < a->place[1] &&
                fabs(one.south - other.south) + fabs(one.north - other.north) < -a->place[5])
                return MS_FAIL(MODSTER_BAD_REGION,
                               "%.400s and %.400s cover the same ground, so one may not be "
                               "terrain; name the tiles with --dem",
                               b->path, a->path);
        }
    }
    return MODSTER_OK;
}

/* On the cells of the finest tile. Ground that no tile covers is void. */
static modster_status write_mosaic(const mosaic *m, char **text) {
    const double *finest = m->tiles->place;
    modster_bounds all = bounds_of(m->tiles);
    for (const tile *t = m->tiles; t < m->tiles + m->count; t++) {
        modster_bounds own = bounds_of(t);
        all = (modster_bounds){fmin(all.west, own.west), fmin(all.south, own.south),
                               fmax(all.east, own.east), fmax(all.north, own.north)};
        finest = t->place[1] < 0.999 * finest[1] ? t->place : finest;
    }
    const double hair = 1e-3, dx = finest[1], dy = -finest[5];
    double west = finest[0] - dx * ceil((finest[0] - all.west) / dx - hair),
           north = finest[3] + dy * ceil((all.north - finest[3]) / dy - hair);
    double width = ceil((all.east - west) / dx - hair),
           height = ceil((north - all.south) / dy - hair);
    if (!(width < INT_MAX && height < INT_MAX))
        return MS_FAIL(MODSTER_BAD_REGION, "the tiles lie too far apart for one mosaic");
    ms_buffer xml = {0};
    ms_buffer_add(&xml,
                  "<VRTDataset rasterXSize=\"%.0f\" "
                  "rasterYSize=\"%.0f\"><GeoTransform>%.17g,%.17g,0,%.17g,0,%.17g</GeoTransform>",
                  width, height, west, dx, north, -dy);
    if (m->wkt)
        add_escaped(&xml, "SRS", m->wkt);
    ms_buffer_add(&xml,
                  "<VRTRasterBand dataType=\"Float32\" band=\"1\"><NoDataValue>nan</NoDataValue>");
    add_escaped(&xml, "UnitType", m->unit);
    for (size_t i = m->count; i-- > 0;) {
        const tile *t = &m->tiles[i];
        ms_buffer_add(&xml,
                      "<ComplexSource%s>%s<DstRect xOff=\"%.3f\" yOff=\"%.3f\" xSize=\"%.3f\" "
                      "ySize=\"%.3f\"/></ComplexSource>",
                      t->place[1] > 1.5 * dx ? " resampling=\"bilinear\"" : "", t->source,
                      (t->place[0] - west) / dx, (north - t->place[3]) / dy,
                      t->width * t->place[1] / dx, t->height * -t->place[5] / dy);
    }
    ms_buffer_add(&xml, "</VRTRasterBand></VRTDataset>");
    return (*text = ms_buffer_take(&xml)) ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

static modster_status join(mosaic *m, const modster_settings *settings, char **name) {
    modster_status status = MODSTER_OK;
    const char *path;
    for (size_t i = 0; status == MODSTER_OK && (path = ms_setting_at(settings, "dem", i)); i++) {
        size_t before = m->count;
        status = holds_tiles(path) ? add_folder(m, path) : add_path(m, path, true);
        if (status == MODSTER_OK && m->count == before)
            status =
                MS_FAIL(MODSTER_BAD_REGION, "%.300s: it holds no raster that GDAL reads", path);
    }
    if (status != MODSTER_OK || m->count == 0)
        return status;
    if (m->count == 1)
        return (*name = strdup(m->tiles->path)) ? MODSTER_OK : MS_OUT_OF_MEMORY();
    ms_account_add(m->account, "taken", "%zu tiles", m->count);
    for (size_t i = 0; i < m->count && status == MODSTER_OK; i++)
        if ((status = open_tile(m, &m->tiles[i])) == MODSTER_OK)
            status = ms_progress(settings, "opening the tiles", (double)i / (double)m->count);
    if (status == MODSTER_OK)
        status = check_for_twins(m);
    return status == MODSTER_OK ? write_mosaic(m, name) : status;
}

modster_status ms_join_tiles(const modster_settings *settings, ms_gdal_scope *gdal,
                             ms_account *account, char **name) {
    mosaic m = {gdal, .account = account};
    *name = NULL;
    modster_status status = join(&m, settings, name);
    for (size_t i = 0; i < m.count; i++) {
        free(m.tiles[i].path);
        free(m.tiles[i].source);
    }
    free(m.tiles);
    if (m.srs)
        OSRRelease(m.srs);
    CPLFree(m.wkt);
    CPLFree(m.unit);
    return status;
}
