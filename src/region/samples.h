/* The points at which a map of a region is judged. */
#ifndef MS_SAMPLES_H
#define MS_SAMPLES_H

#include "region/chart.h"

typedef struct ms_sample {
    double lon, lat;
    double gauss;  /* ln(cos chi / m): the scale's part that no choice of map changes */
    float x, y;    /* on the chart, as shares of the samples' radius */
    float area;    /* its weight in a mean; 0 on the outline of a region with an inside */
    bool interior; /* a node of the grid, not a point of the outline */
    float people;  /* its weight by --weights; 0 if it is no such place */
    float height;  /* h, in metres above the ellipsoid; 0 if the region has no ground */
    double ground; /* ln(R / (R + h)), which takes ln k from the ellipsoid to the ground */
} ms_sample;

/* Start from zeros. After memory runs out, additions do nothing and `failed` is set. */
typedef struct ms_samples {
    size_t count;
    ms_sample *at;
    double radius; /* on the chart, of the region with its margin */
    bool failed;
} ms_samples;

void ms_samples_add(ms_samples *samples, ms_sample sample);
void ms_samples_free(ms_samples *samples);

/*
 * Every vertex, the edges between, the margin's rim and a grid inside. The edges are sampled at
 * about 1 / detail of the region's diameter.
 */
modster_status ms_sample_region(const modster_region *region, const ms_chart *chart, double margin,
                                int detail, ms_samples *samples);

/* The cell of a grid of side x side cells over the chart that holds the sample. */
int ms_sample_cell(const ms_sample *sample, int side);

/* Adds about `wanted` samples of one kind to `few`, evenly spread and sharing their weight. */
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
