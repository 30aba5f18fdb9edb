/* What the readers of CRSs, regions and terrain all need to know of GDAL's datasets. */
#ifndef MS_CRS_DATASET_H
#define MS_CRS_DATASET_H

#include "engines/gdal.h"

/* GDAL's name for one of the rasters in a file, from 1; null past the last. */
const char *ms_subdataset(GDALDatasetH dataset, int number);

/*
 * Of a file of several rasters, as a netCDF may be: the first, if all those that lie on the globe
 * share one grid. Else null. Close it with GDALClose().
 */
GDALDatasetH ms_open_shared_grid(GDALDatasetH dataset);

/* GDAL's CRS as a WKT that our PROJ can read; null on failure. Free it with free(). */
char *ms_reference_text(OGRSpatialReferenceH reference);

/* That this GDAL lacks the driver for a file of such a name, if it does; else GDAL's own reason. */
const char *ms_why_unread(const char *path, const char *reason);

#endif
