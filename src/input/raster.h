/* The first band of a raster, and where its cells lie. */
#ifndef MS_INPUT_RASTER_H
#define MS_INPUT_RASTER_H

#include "engines/gdal.h"
#include "engines/gdal_scope.h"
#include "input/transform.h"

/* A place in it is a column and a row, from the corner: the first cell's centre is 0.5, 0.5. */
typedef struct ms_raster {
    const char *name;     /* for messages, while it is open */
    GDALDatasetH dataset; /* null once it is closed */
    int width, height;
    double to_file[6], to_cell[6]; /* as GDAL's geotransforms */
    ms_file_crs crs;
    ms_transform transform;
    double turn;   /* the step in one of the file's coordinates that goes round the globe, or 0 */
    int turn_axis; /* which of the two that is */
    bool overruns; /* it runs past the edge of a map that has no such step, as a sinusoidal may */
    double unit;   /* multiplies each value, after the band's scale and offset */
    GIntBig cache; /* what GDAL's cache held when it was opened */
} ms_raster;

/* Call the first four inside an ms_gdal_scope. Free the raster even after a failure. */

/* `crs` is null, or overrides the raster's own. */
modster_status ms_raster_open(const char *path, const char *crs, ms_gdal_scope *gdal,
                              ms_raster *raster);

/* The same for its footprint alone, which several variables on one grid have too. */
modster_status ms_raster_open_footprint(const char *path, const char *crs, ms_gdal_scope *gdal,
                                        ms_raster *raster);

/* Readies it to be read as numbers, and its cells to be found in the frame of a region. */
modster_status ms_raster_join(ms_raster *raster, const char *frame,
                              const modster_settings *settings);

/*
 * One value in each `step` x `step` cells of a window, row by row; NaN where there is none. Returns
 * false if GDAL fails. It keeps GDAL's cache from growing much.
 */
bool ms_raster_read(ms_raster *raster, int column, int row, int width, int height, int step,
                    float *values);

/* Lets go of the file. The functions below these two still serve. */
void ms_raster_close(ms_raster *raster);
void ms_raster_free(ms_raster *raster);

/* In place, between radians and columns and rows. A point that fails is left not finite. */
void ms_raster_cells(ms_raster *raster, size_t count, double *x, double *y);
void ms_raster_places(ms_raster *raster, size_t count, double *x, double *y);

/*
 * Whether a column and row lie past the edge of the map, in a raster that overruns it. If so, they
 * are changed to those of the same place on the map, which may be outside the raster.
 */
bool ms_raster_find_twin(ms_raster *raster, double *column, double *row);

/*
 * Trims a small box, given by its first and last corners, to the one turn of the globe that
 * ms_raster_cells() uses. Returns false if nothing is left.
 */
bool ms_raster_trim(const ms_raster *raster, double from[2], double to[2]);

#endif
