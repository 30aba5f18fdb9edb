#include "plot/geotiff.h"

#include "core/angle.h"
#include "core/error.h"
#include "engines/gdal.h"
#include "engines/gdal_scope.h"
#include "platform/file.h"
#include "plot/lattice.h"
#include "support/text_buffer.h"

#include <stdio.h>
#include <stdlib.h>

/* Along the longer side. Terrain has more detail than a projection. */
enum { CELLS = 600, GROUND_CELLS = 1000 };

/* Longitude and latitude, unless the region meets a pole or lies across the antimeridian. */
static modster_status choose_base(const ms_subject *s, ms_base_map *base, ms_extent *e) {
    modster_status status = ms_base_map_extent(base, s, e);
    if (status != MODSTER_OK)
        return status;
    bool fits = e->east - e->west < 1.9 * M_PI && e->west >= -M_PI && e->east <= M_PI &&
                fmax(-e->south, e->north) < 89 * MS_DEGREE;
    if (fits || s->footprint.radius > 110 * MS_DEGREE) {
        *e = (ms_extent){fmax(e->west, -M_PI), fmax(e->south, -M_PI_2), fmin(e->east, M_PI),
                         fmin(e->north, M_PI_2)};
        return MODSTER_OK;
    }
    status = ms_base_map_azimuthal(&s->footprint, base);
    return status == MODSTER_OK ? ms_base_map_extent(base, s, e) : status;
}

/* Cells are about square on the ground. */
static ms_lattice lay_out(const ms_subject *s, const ms_base_map *base, ms_extent e) {
    double width = e.east - e.west, height = e.north - e.south;
    double narrowing = base->projector ? 1 : cos((e.south + e.north) / 2);
    double down = fmax(width * narrowing, height) / (s->on_ground ? GROUND_CELLS : CELLS);
    down = fmax(down, 1e-10 * (base->projector ? s->footprint.a : 1));
    ms_lattice l = {base, (int)fmax(1, ceil(width * narrowing / down - 1e-6)),
                    (int)fmax(1, ceil(height / down - 1e-6)), .step = {down / narrowing, down}};
    /* A little over the extent, so that no point of the outline is on the raster's very edge. */
    if (l.columns > 1)
        l.step.x = (base->projector || width < 6 ? 1 + 1e-6 : 1) * width / l.columns;
    if (l.rows > 1)
        l.step.y = (base->projector || height < 3 ? 1 + 1e-6 : 1) * height / l.rows;
    l.first = (ms_xy){(e.west + e.east - (l.columns - 1) * l.step.x) / 2,
                      (e.south + e.north + (l.rows - 1) * l.step.y) / 2};
    return l;
}

/* A cell whose middle is outside, but which the outline touches, takes the outline's value. */
static void keep_region(ms_lattice *l, const ms_footprint *f) {
    for (size_t i = 0; i < l->count; i++) {
        if (l->depth[i] >= 0)
            continue;
        bool touched = l->touch[i] != MS_NO_POINT;
        l->lon[i] = touched ? f->paths.x[l->touch[i]] : NAN;
        l->lat[i] = touched ? f->paths.y[l->touch[i]] : NAN;
    }
}

static bool set_place(GDALDatasetH raster, const ms_subject *s, const ms_lattice *l) {
    double unit = l->base->projector ? 1 : MS_DEGREE;
    double transform[] = {(l->first.x - l->step.x / 2) / unit,
                          l->step.x / unit,
                          0,
                          (l->first.y + l->step.y / 2) / unit,
                          0,
                          -l->step.y / unit};
    OGRSpatialReferenceH crs = OSRNewSpatialReference(modster_region_crs(s->region));
    if (!crs)
        return false;
    if (l->base->azimuthal) {
        OSRSetProjCS(crs, "Lambert azimuthal equal-area");
        OSRSetLAEA(crs, round(l->base->lat_0 / MS_DEGREE), round(l->base->lon_0 / MS_DEGREE), 0, 0);
    }
    OSRSetAxisMappingStrategy(crs, OAMS_TRADITIONAL_GIS_ORDER);
    bool done = GDALSetSpatialRef(raster, crs) == CE_None &&
                GDALSetGeoTransform(raster, transform) == CE_None;
    OSRRelease(crs);
    return done;
}

static bool set_values(GDALRasterBandH band, const ms_subject *s, const ms_lattice *l,
                       double *ppm) {
    GDALSetDescription(band, s->on_ground ? "Linear distortion on the ground"
                                          : "Linear distortion on the ellipsoid");
    return GDALSetRasterUnitType(band, "ppm") == CE_None &&
           GDALSetRasterNoDataValue(band, NAN) == CE_None &&
           GDALRasterIO(band, GF_Write, 0, 0, l->columns, l->rows, ppm, l->columns, l->rows,
                        GDT_Float64, 0, 0) == CE_None &&
           GDALComputeRasterStatistics(band, FALSE, NULL, NULL, NULL, NULL, NULL, NULL) == CE_None;
}

/* GDAL would take an earlier raster's statistics and overviews for this one's. */
static void remove_sidecars(const char *path) {
    for (int i = 0; path && i < 2; i++) {
        char *sidecar = ms_format("%s%s", path, i ? ".ovr" : ".aux.xml");
        if (sidecar)
            ms_remove_file(sidecar);
        free(sidecar);
    }
}

static modster_status write_raster(const ms_subject *s, const ms_lattice *l, double *ppm,
                                   ms_output *output) {
    char name[64];
    snprintf(name, sizeof name, "/vsimem/modster-plot-%p.tif", (const void *)l);
    const char *options[] = {"COMPRESS=DEFLATE", "PREDICTOR=3", "TILED=YES", NULL};
    ms_gdal_scope scope;
    ms_gdal_begin(&scope);
    GDALDatasetH raster = GDALCreate(GDALGetDriverByName("GTiff"), name, l->columns, l->rows, 1,
                                     GDT_Float32, (char **)options);
    bool done =
        raster && set_place(raster, s, l) && set_values(GDALGetRasterBand(raster, 1), s, l, ppm);
    if (raster)
        GDALClose(raster);
    vsi_l_offset size = 0;
    const GByte *bytes = VSIGetMemFileBuffer(name, &size, FALSE);
    modster_status status = done && bytes && !*scope.failure
                                ? ms_output_begin(output)
                                : ms_cannot_write(output, scope.failure);
    if (status == MODSTER_OK) {
        fwrite(bytes, 1, (size_t)size, output->stream);
        status = ms_output_close(output);
    }
    GDALDeleteDataset(NULL, name);
    ms_gdal_end(&scope);
    if (status == MODSTER_OK) {
        remove_sidecars(output->name);
        remove_sidecars(output->path);
    }
    return status;
}

static modster_status measure(const ms_subject *s, ms_lattice *l, double *ppm) {
    keep_region(l, &s->footprint);
    modster_status status = ms_distortion_at(s, &s->plotted[0], l->count, l->lon, l->lat, ppm);
    bool any = false;
    for (size_t i = 0; i < l->count && status == MODSTER_OK; i++) {
        ppm[i] = fabs(ppm[i]) < 1e30 ? 1e6 * ppm[i] : NAN;
        any |= !isnan(ppm[i]);
    }
    return status != MODSTER_OK || any
               ? status
               : MS_FAIL(MODSTER_BAD_REGION, "none of the region lies on this map");
}

modster_status ms_plot_geotiff(const ms_subject *s, ms_output *output) {
    ms_base_map base = {0};
    ms_lattice l = {0};
    ms_extent extent;
    double *ppm = NULL;
    modster_status status = choose_base(s, &base, &extent);
    if (status == MODSTER_OK) {
        l = lay_out(s, &base, extent);
        status = ms_lattice_fill(&l, s);
    }
    if (status == MODSTER_OK) {
        ppm = calloc(l.count, sizeof *ppm);
        status = ppm ? measure(s, &l, ppm) : MS_OUT_OF_MEMORY();
    }
    if (status == MODSTER_OK)
        status = write_raster(s, &l, ppm, output);
    free(ppm);
    ms_lattice_free(&l);
    ms_base_map_free(&base);
    return status;
}
