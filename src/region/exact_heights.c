/* ms_exact_ground_heights(): single points need not share the thinning of a large model. */
#include "core/error.h"
#include "input/shapes.h"
#include "region/ground.h"
#include "terrain/heights.h"

#include "region/region.h"
#include <math.h>

/* Bilinear, and level in the outer half of an edge's cells. NaN beside a void or off the model. */
static double read_at(ms_raster *raster, const ms_datum *datum, double column, double row) {
    if (!(column >= 0 && column <= raster->width && row >= 0 && row <= raster->height) ||
        raster->width < 2 || raster->height < 2)
        return NAN;
    int left = (int)fmin(fmax(column - 0.5, 0), raster->width - 2);
    int top = (int)fmin(fmax(row - 0.5, 0), raster->height - 2);
    double u = fmin(fmax(column - 0.5 - left, 0), 1), v = fmin(fmax(row - 0.5 - top, 0), 1);
    float h[4], low, high;
    if (!ms_raster_read(raster, left, top, 2, 2, 1, h))
        return NAN;
    ms_possible_heights(datum, &low, &high);
    for (int i = 0; i < 4; i++)
        if (!(h[i] >= low && h[i] <= high) || h[i] == (float)(raster->unit * MS_NO_HEIGHT))
            return NAN;
    return (1 - v) * ((1 - u) * h[0] + u * h[1]) + v * ((1 - u) * h[2] + u * h[3]);
}

modster_status ms_exact_ground_heights(modster_region *region, size_t count, const double *lon,
                                       const double *lat, double *height) {
    ms_ground_heights(region, count, lon, lat, height);
    ms_heights *ground = region->ground;
    if (!ground || !ground->dem || ground->dem->near.stride <= 1)
        return MODSTER_OK;
    ms_gdal_scope gdal;
    ms_gdal_begin(&gdal);
    ms_raster raster;
    modster_status status = ms_raster_open(ground->source, NULL, &gdal, &raster);
    raster.unit = ground->dem->raster.unit;
    for (size_t i = 0; i < count && status == MODSTER_OK; i++) {
        double column = lon[i], row = lat[i];
        ms_raster_cells(&ground->dem->raster, 1, &column, &row);
        double exact = read_at(&raster, &region->datum, column, row);
        if (!isnan(exact))
            height[i] = exact + ms_geoid_at(&ground->geoid, lon[i], lat[i]);
    }
    ms_raster_free(&raster);
    ms_gdal_end(&gdal);
    return ms_blame_source(status, ground->source);
}
