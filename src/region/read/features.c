/* modster_region_read(): from a source's layers and features to paths. */
#include "core/error.h"
#include "region/read/locate.h"
#include "region/read/source.h"
#include "region/read/text.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <ogr_srs_api.h>

static void add_vertices(OGRGeometryH geometry, modster_path_kind kind, const ms_paths *lifted,
                         ms_paths *paths) {
    ms_paths_begin(paths, kind);
    for (int i = 0; i < OGR_G_GetPointCount(geometry); i++) {
        double x = OGR_G_GetX(geometry, i), y = OGR_G_GetY(geometry, i);
        if (y != MS_LIFTED || !(x >= 0 && x < (double)lifted->count)) {
            ms_paths_add(paths, x, y);
            continue;
        }
        const ms_path *path = &lifted->path[(size_t)x];
        for (size_t k = path->start; k < path->start + path->count; k++)
            ms_paths_add(paths, lifted->x[k], lifted->y[k]);
    }
    ms_paths_end(paths);
}

/* GDAL limits how deeply collections nest. */
static void add_geometry(OGRGeometryH geometry, const ms_paths *lifted, ms_paths *paths) {
    OGRwkbGeometryType type = wkbFlatten(OGR_G_GetGeometryType(geometry));
    if (OGR_G_IsEmpty(geometry))
        return;
    if (type == wkbPoint || type == wkbLineString)
        add_vertices(geometry, type == wkbPoint ? MODSTER_POINTS : MODSTER_LINE, lifted, paths);
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); i++) {
        OGRGeometryH part = OGR_G_GetGeometryRef(geometry, i);
        if (type == wkbPolygon || type == wkbTriangle)
            add_vertices(part, i ? MODSTER_HOLE : MODSTER_OUTER_RING, lifted, paths);
        else
            add_geometry(part, lifted, paths);
    }
}

static void rename_region(modster_region *region, const char *name) {
    char *clean = CPLIsUTF8(name, -1) ? CPLStrdup(name) : CPLForceToASCII(name, -1, '?');
    for (char *c = clean; *c; c++)
        if ((unsigned char)*c < ' ' || *c == 0x7f)
            *c = ' ';
    char *copy = *clean ? strdup(clean) : NULL;
    if (copy) {
        free(region->name);
        region->name = copy;
    }
    CPLFree(clean);
}

/* A lone feature gives the region its name; several leave it the layer's. */
static modster_status read_layer(OGRLayerH layer, const ms_source *source, const char *where,
                                 modster_region *region) {
    if (where && OGR_L_SetAttributeFilter(layer, where) != OGRERR_NONE)
        return MS_FAIL(MODSTER_BAD_REGION, "the condition \"%.200s\" is not valid: %.300s", where,
                       CPLGetLastErrorMsg());
    ms_paths *paths = &region->paths;
    CPLErrorReset();
    size_t count = 0;
    for (OGRFeatureH feature;
         paths->vertex_count <= MODSTER_MAX_VERTICES && (feature = OGR_L_GetNextFeature(layer));
         count++) {
        OGRGeometryH geometry = OGR_F_GetGeometryRef(feature);
        OGRGeometryH straight = geometry && OGR_G_HasCurveGeometry(geometry, FALSE)
                                    ? OGR_G_GetLinearGeometry(geometry, 0.5, NULL)
                                    : NULL;
        if (geometry)
            add_geometry(straight ? straight : geometry, &source->lifted, paths);
        int field = count == 0 ? OGR_F_GetFieldIndex(feature, "name") : -1;
        if (count <= 1)
            rename_region(region, field >= 0 ? OGR_F_GetFieldAsString(feature, field)
                                             : OGR_L_GetName(layer));
        OGR_G_DestroyGeometry(straight);
        OGR_F_Destroy(feature);
    }
    if (paths->vertex_count > MODSTER_MAX_VERTICES)
        return MS_FAIL(MODSTER_BAD_REGION, "it has more than %d vertices; simplify it first",
                       MODSTER_MAX_VERTICES);
    /* A design for what was left of a damaged file would be for the wrong region. */
    if (CPLGetLastErrorType() >= CE_Failure)
        return MS_FAIL(MODSTER_BAD_REGION, "GDAL could not read all of it: %.300s",
                       CPLGetLastErrorMsg());
    return MODSTER_OK;
}

static modster_status refuse_layers(const ms_source *source, const char *why) {
    char list[400] = "";
    for (int i = 0; i < GDALDatasetGetLayerCount(source->dataset); i++) {
        CPLStrlcat(list, i ? ", " : "", sizeof list);
        CPLStrlcat(list, OGR_L_GetName(GDALDatasetGetLayer(source->dataset, i)), sizeof list);
    }
    return MS_FAIL(MODSTER_BAD_REGION, "%s; choose one with --layer: %s", why, list);
}

/* Sets *last to the last layer read. KML's folders and GPX's kinds are all one region. */
static modster_status read_layers(const ms_source *source, const modster_region_options *options,
                                  modster_region *region, OGRLayerH *last) {
    if (options->layer) {
        *last = GDALDatasetGetLayerByName(source->dataset, options->layer);
        return *last ? read_layer(*last, source, options->where, region)
                     : refuse_layers(source, "it has no layer of that name");
    }
    bool merges = ms_source_is(source, "KML") || ms_source_is(source, "LIBKML") ||
                  ms_source_is(source, "GPX");
    modster_status status = MODSTER_OK;
    for (int i = 0; i < GDALDatasetGetLayerCount(source->dataset) && status == MODSTER_OK; i++) {
        OGRLayerH layer = GDALDatasetGetLayer(source->dataset, i);
        if (OGR_L_GetGeomType(layer) == wkbNone)
            continue;
        if (*last && !merges)
            return refuse_layers(source, "it has several layers");
        *last = layer;
        status = read_layer(layer, source, options->where, region);
    }
    return status;
}

static modster_status read_source(const ms_source *source, const modster_region_options *options,
                                  modster_region *region) {
    OGRLayerH layer = NULL;
    modster_status status = read_layers(source, options, region, &layer);
    if (status != MODSTER_OK || region->paths.failed)
        return status;
    if (region->paths.vertex_count == 0)
        return MS_FAIL(MODSTER_BAD_REGION, "it has no geometry%s",
                       options->where ? " that meets the condition" : "");
    if (options->source_crs)
        return ms_locate(region, options->source_crs, false, options);

    static const char *const format[] = {"FORMAT=WKT2_2019", NULL};
    OGRSpatialReferenceH srs = OGR_L_GetSpatialRef(layer);
    char *wkt = NULL;
    /* A GeoPackage's way of having none is a CRS called "Undefined ... SRS". */
    if (srs && OSRGetName(srs) && !STARTS_WITH_CI(OSRGetName(srs), "Undefined"))
        OSRExportToWktEx(srs, &wkt, format);
    bool assumed = wkt && ms_source_is(source, "GeoJSON") && EQUAL(OSRGetName(srs), "WGS 84");
    status = ms_locate(region, wkt, assumed, options);
    CPLFree(wkt);
    return status;
}

modster_status modster_region_read(const char *path, const modster_region_options *options,
                                   modster_region **region) {
    static const modster_region_options defaults;
    options = options ? options : &defaults;
    *region = ms_region_create("Region");
    if (!*region)
        return MS_OUT_OF_MEMORY();
    if (options->progress)
        options->progress("reading the region", options->progress_data);

    CPLPushErrorHandler(CPLQuietErrorHandler);
    rename_region(*region, CPLGetBasename(path));
    ms_source source;
    modster_status status = ms_source_open(path, &source);
    if (status == MODSTER_OK)
        status = read_source(&source, options, *region);
    ms_source_close(&source);
    CPLPopErrorHandler();
    if (status == MODSTER_BAD_REGION)
        modster_private_set_error("%.300s: %s", path, modster_error());
    return ms_region_finish(status, region);
}
