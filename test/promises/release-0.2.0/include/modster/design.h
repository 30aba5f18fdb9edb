/*
 * Designing the conformal map of a region with the least scale error. Link with modster_design.
 *
 * Angles are in radians and lengths in metres. Failures set modster_error(). Start each options
 * structure from zeros, which give the defaults.
 */
#ifndef MODSTER_DESIGN_H
#define MODSTER_DESIGN_H

#include <modster/crs.h>
#include <modster/map.h>
#include <modster/region.h>

/*
 * Designs a map for a region, as modster design does: on the ground if the region has heights, and
 * else on the ellipsoid. It takes the settings of the groups "design" and "measure", and "centre".
 * It reports progress and can be cancelled, and warns if the CRS's PROJ string loses its datum. The
 * same input gives the same result. Threads may share the region and the settings.
 *
 * The caller must destroy the CRS and the report, which are null on failure. The status is then
 * MODSTER_BAD_SETTING, MODSTER_INVALID_PARAMETER for a centre or margin out of range,
 * MODSTER_BAD_REGION, MODSTER_BAD_CRS for "against", or MODSTER_NO_SOLUTION if no map will do.
 */
MODSTER_API modster_status modster_design_crs(const modster_region *region,
                                              const modster_settings *settings, modster_crs **crs,
                                              modster_report **report);

/*
 * The rest is the same work through fixed structures, which hold fewer settings and results. Here
 * the order is no ceiling, a line gets no corridor, and the map has no radius.
 */

typedef enum modster_criterion {
    MODSTER_MINIMAX = 0,      /* the least range of scale, with its ends equally far from 1 */
    MODSTER_LEAST_SQUARES = 1 /* the least mean square of k - 1 */
} modster_criterion;

typedef struct modster_design_options {
    int order; /* 1 to MODSTER_MAX_ORDER; 0 means 6 */
    modster_criterion criterion;
    double margin;   /* widens the region by this distance on the ground */
    bool has_centre; /* else a figure's centre is kept, and any other is sought */
    double lon_0, lat_0;
    double x_0, y_0;
    modster_progress *progress;
    void *progress_data;
} modster_design_options;

typedef struct modster_extreme {
    double scale, lon, lat;
} modster_extreme;

typedef struct modster_scale_summary {
    modster_extreme least, greatest;
    double error; /* (greatest - least) / (greatest + least) */
    double rms;   /* of k - 1: by area, or along the lines and points if there is no area */
} modster_scale_summary;

/* The best classical map of one kind, by the same criterion. */
typedef struct modster_rival {
    const char *name;
    bool possible; /* false if no such map can show the whole region */
    char definition[512];
    modster_scale_summary scale;
} modster_rival;

typedef struct modster_design_result {
    modster_params params; /* of a lower order than asked, if that did better without a fold */
    char definition[MODSTER_DEFINITION_SIZE + 256]; /* a PROJ string, with the region's datum */
    modster_bounds bounds;                          /* of the region and its margin */
    modster_scale_summary scale;
    modster_rival rivals[3]; /* stereographic, Lambert conformal conic, transverse Mercator */
    struct {
        double distance, error; /* the error if the map is used this much further out */
    } outside[2];
    bool steep;      /* the error has more than doubled at outside[0] */
    bool restrained; /* scale between the region's parts was held in, to keep it one-to-one */
} modster_design_result;

/*
 * Fits a map with north up at its centre, and checks that the whole region, margin included, goes
 * there and back. The same input gives the same result. Options may be null. Threads may
 * share the region. Fails with MODSTER_INVALID_PARAMETER, MODSTER_BAD_REGION or
 * MODSTER_NO_SOLUTION.
 */
MODSTER_API modster_status modster_design(const modster_region *region,
                                          const modster_design_options *options,
                                          modster_design_result *result);

#endif
