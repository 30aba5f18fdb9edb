/*
 * Designing the conformal map of a region with the least scale error. Link with modster_design.
 *
 * Angles are in radians and lengths in metres. Failures set modster_error(). Start each options
 * structure from zeros, which give the defaults.
 */
#ifndef MODSTER_DESIGN_H
#define MODSTER_DESIGN_H

#include <modster/map.h>

/* Limits of size. Past one, reading or designing fails with MODSTER_BAD_REGION. */
#define MODSTER_MAX_VERTICES 5000000
#define MODSTER_MAX_RADIUS_DEGREES 100

/* Called now and then with a few words on the work in hand. */
typedef void modster_progress(const char *stage, void *data);

/* Polygons, lines and points, in a geographic CRS. It never changes, so threads may share it. */
typedef struct modster_region modster_region;

typedef struct modster_region_options {
    /*
     * What to design on; at most one of the two. The default is the source's own datum, or WGS 84.
     * A source is transformed to crs, but is taken as it stands on an ellipsoid such as "GRS80".
     */
    const char *crs, *ellipsoid;
    /* For modster_region_read() alone. */
    const char *source_crs; /* overrides what the source says of itself */
    const char *layer;
    const char *where; /* an OGR SQL condition on the attributes */
    modster_progress *progress;
    void *progress_data;
} modster_region_options;

typedef struct modster_bounds {
    double west, south, east, north; /* east < west crosses the antimeridian */
} modster_bounds;

typedef enum modster_shape {
    MODSTER_OVAL = 0,
    MODSTER_RECTANGLE = 1,
    MODSTER_REGULAR_POLYGON = 2
} modster_shape;

/* Laid out by true distance and azimuth from its centre. */
typedef struct modster_figure {
    modster_shape shape;
    double lon, lat;
    double width, height; /* of an oval or a rectangle: east-west and north-south */
    int sides;            /* of a polygon, with a corner to the north at the distance radius */
    double radius;
    double rotation; /* clockwise */
} modster_figure;

/* Options may be null. On failure *region is null. */
MODSTER_API modster_status modster_region_read(const char *source,
                                               const modster_region_options *options,
                                               modster_region **region);
MODSTER_API modster_status modster_region_box(const modster_bounds *box,
                                              const modster_region_options *options,
                                              modster_region **region);
MODSTER_API modster_status modster_region_figure(const modster_figure *figure,
                                                 const modster_region_options *options,
                                                 modster_region **region);
MODSTER_API void modster_region_destroy(modster_region *region);

/* The region's geographic CRS, as WKT, and its name, in UTF-8. Both last as long as it does. */
MODSTER_API const char *modster_region_crs(const modster_region *region);
MODSTER_API const char *modster_region_name(const modster_region *region);

typedef enum modster_path_kind {
    MODSTER_POINTS = 0,
    MODSTER_LINE = 1,
    MODSTER_OUTER_RING = 2, /* rings end where they start */
    MODSTER_HOLE = 3        /* in the last outer ring */
} modster_path_kind;

/* Edges are straight in longitude and latitude; longitudes run on past the antimeridian. */
typedef struct modster_region_path {
    modster_path_kind kind;
    size_t count;
    const double *lon, *lat;
} modster_region_path;

/* The region's paths, from index 0. Returns false past the last. */
MODSTER_API bool modster_region_path_at(const modster_region *region, size_t index,
                                        modster_region_path *path);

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
 * there and back. The same input gives the same result. Options may be null.
 */
MODSTER_API modster_status modster_design(const modster_region *region,
                                          const modster_design_options *options,
                                          modster_design_result *result);

#endif
