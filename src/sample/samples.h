/* The points at which a map of a region is judged. */
#ifndef MS_SAMPLES_H
#define MS_SAMPLES_H

#include "geometry/chart.h"
#include "region/region.h"

/*
 * Over the samples of a region, `area` adds up to 1. So do `people` and `places`, if it holds any
 * weights, and else they are 0. A sample may have neither: it then counts only towards the
 * extremes.
 */
typedef struct ms_sample {
    double lon, lat;
    double gauss;     /* ln(cos chi / m): the scale's part that no choice of map changes */
    float x, y;       /* on the chart, as shares of the samples' radius */
    float area;       /* its share of the area; of the length or the points, if there is no area */
    bool interior;    /* a node of the grid, a summit, a hollow or a place; not of the outline */
    float people;     /* its share of the weights. Such a place has no area, and is in the region */
    float places;     /* its share of the count of places: each feature's samples add up to one */
    unsigned feature; /* of the weights, if it has people */
    float height;     /* h, in metres above the ellipsoid; 0 if the region has no ground */
    double ground;    /* ln(R / (R + h)), which takes ln k from the ellipsoid to the ground */
} ms_sample;

/* Start from zeros. After memory runs out, additions do nothing and `failed` is set. */
typedef struct ms_samples {
    size_t count;
    ms_sample *at;
    double radius; /* on the chart, of the region with its margin */
    bool failed;
    /* The rest is set by ms_sample_region() alone, and is for ms_report_ground(). */
    double margin;
    bool has_area; /* else it has no summits and hollows but those on its outline */
    struct {
        size_t count;          /* of samples with no terrain, which took the nearest height */
        double share;          /* of the area */
        modster_bounds bounds; /* where they lie */
    } bare;
    struct {
        size_t count; /* of features */
        double weight;
    } places_inside;
} ms_samples;

void ms_samples_add(ms_samples *samples, ms_sample sample);
void ms_samples_free(ms_samples *samples);

/* The cell of a grid of side x side cells over the chart that holds the sample. */
int ms_sample_cell(const ms_sample *sample, int side);

/*
 * Adds about `wanted` samples of one kind to `few`, evenly spread. Each has the shares
 * of all those that it stands for, but its own height.
 */
void ms_samples_spread(const ms_samples *all, bool interior, size_t wanted, ms_samples *few);

/* Adds to `few` the worst sample in each part of the chart whose value is outside [low, high]. */
void ms_samples_take_worst(const ms_samples *all, const double *value, double low, double high,
                           ms_samples *few);

modster_bounds ms_samples_bounds(const ms_samples *samples, const ms_chart *chart);

#define MS_BATCH 512

/* Copies out the places of a batch of samples, for the array kernel. Returns how many it has. */
size_t ms_samples_batch(const ms_samples *samples, size_t start, double lon[MS_BATCH],
                        double lat[MS_BATCH]);

#endif
