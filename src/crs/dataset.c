#include "crs/dataset.h"

const char *ms_subdataset(GDALDatasetH dataset, int number) {
    char **list = GDALGetMetadata(dataset, "SUBDATASETS");
    return CSLFetchNameValue(list, CPLSPrintf("SUBDATASET_%d_NAME", number));
}

static bool have_one_grid(GDALDatasetH a, GDALDatasetH b) {
    double one[6], other[6];
    OGRSpatialReferenceH first = GDALGetSpatialRef(a), second = GDALGetSpatialRef(b);
    bool same =
        GDALGetRasterXSize(a) == GDALGetRasterXSize(b) &&
        GDALGetRasterYSize(a) == GDALGetRasterYSize(b) && GDALGetGeoTransform(a, one) == CE_None &&
        GDALGetGeoTransform(b, other) == CE_None && (!first || !second || OSRIsSame(first, second));
    for (int i = 0; same && i < 6; i++)
        same = one[i] == other[i];
    return same;
}

/* A variable such as a mask, or the latitudes of the cells, may lack the CRS that the others name.
 */
GDALDatasetH ms_open_shared_grid(GDALDatasetH dataset) {
    GDALDatasetH kept = NULL;
    bool shared = true;
    for (int i = 1; shared; i++) {
        const char *name = ms_subdataset(dataset, i);
        if (!name)
            return kept;
        GDALDatasetH part = GDALOpenEx(name, GDAL_OF_RASTER, NULL, NULL, NULL), spare = part;
        if (part && GDALGetGeoTransform(part, (double[6]){0}) == CE_None) {
            shared = !kept || have_one_grid(kept, part);
            if (!kept || !GDALGetSpatialRef(kept)) {
                spare = kept;
                kept = part;
            }
        }
        if (spare)
            GDALClose(spare);
    }
    GDALClose(kept);
    return NULL;
}

static char *exported(OGRSpatialReferenceH reference, const char *format) {
    char *wkt = NULL;
    OGRErr error = OSRExportToWktEx(reference, &wkt, (const char *const[]){format, NULL});
    char *text = error == OGRERR_NONE && wkt && *wkt ? strdup(wkt) : NULL;
    CPLFree(wkt);
    return text;
}

/*
 * A GDAL whose own PROJ lacks the module, as in a wheel, makes no sense of a mod_ster in an ESRI
 * .prj. It can give that text back, though, and the module reads it.
 */
char *ms_reference_text(OGRSpatialReferenceH reference) {
    char *text = exported(reference, "FORMAT=WKT2_2019");
    if (!text || !strstr(text, "METHOD[\"PROJ_mod_ster"))
        return text;
    free(text);
    return exported(reference, "FORMAT=WKT1_ESRI");
}

const char *ms_why_unread(const char *path, const char *reason) {
    static const char *const drivers[][2] = {
        {"nc", "netCDF"}, {"nc4", "netCDF"}, {"h5", "HDF5"},         {"he5", "HDF5"},
        {"hdf", "HDF4"},  {"grib", "GRIB"},  {"grb2", "GRIB"},       {"xlsx", "XLSX"},
        {"xlsm", "XLSX"}, {"xls", "XLS"},    {"ods", "ODS"},         {"dxf", "DXF"},
        {"gpx", "GPX"},   {"kmz", "LIBKML"}, {"gdb", "OpenFileGDB"}, {"parquet", "Parquet"}};
    VSIStatBufL info;
    for (size_t i = 0; i < sizeof drivers / sizeof *drivers; i++) {
        const char *driver = drivers[i][1];
        bool named = EQUAL(CPLGetExtension(path), drivers[i][0]) && VSIStatL(path, &info) == 0;
        if ((named || STARTS_WITH_CI(path, CPLSPrintf("%s:", driver))) &&
            !GDALGetDriverByName(driver))
            return CPLSPrintf(
                "this GDAL has no %s driver; convert the file with one that has, or install "
                "modster from Debian, or from conda together with libgdal",
                driver);
    }
    return reason;
}
