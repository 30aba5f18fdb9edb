/*
 * The region for which a map is designed, measured or drawn. Link with modster_design.
 *
 * Angles are in radians and lengths in metres. Failures set modster_error(). Start each options
 * structure from zeros, which give the defaults.
 */
#ifndef MODSTER_REGION_H
#define MODSTER_REGION_H

#include <modster/settings.h>

/* Limits of size. Past one, reading or designing fails with MODSTER_BAD_REGION. */
#define MODSTER_MAX_VERTICES 5000000
#define MODSTER_MAX_RADIUS_DEGREES 100

/* Called now and then with a few words on the work in hand. */
typedef void modster_progress(const char *stage, void *data);

/* Polygons, lines and points, in a geographic CRS. It never changes, so threads may share it. */
typedef struct modster_region modster_region;

/*
 * Makes the region that the settings describe, which the caller must destroy. The setting "region",
 * which may be repeated, names a file or holds GeoJSON; or one of the group "shape" gives it by
 * numbers. It also takes the groups "source" and "ground", and the settings "crs" and "ellps". It
 * reports progress and can be cancelled. Any thread may call it. On failure *region is null, and
 * the status is MODSTER_BAD_SETTING, MODSTER_BAD_REGION, MODSTER_BAD_CRS or MODSTER_CANCELLED.
 *
 * It warns through the settings, prints nothing, and leaves GDAL's handlers and options as they
 * were. Terrain and weights are read at once, in full detail as far out as the setting "margin", so
 * give that here too. Reading a large raster may drop the oldest blocks from GDAL's cache.
 */
MODSTER_API modster_status modster_region_open(const modster_settings *settings,
                                               modster_region **region);

/*
 * Fails with MODSTER_BAD_SETTING if a box or a shape is impossible in itself, or if both "crs" and
 * "ellps" are given. modster_region_open() refuses those too, but as a bad region or CRS, so call
 * this first to tell a user's slip from a fault in the data. It opens no file.
 */
MODSTER_API modster_status modster_region_check(const modster_settings *settings);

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

/*
 * The region's geographic CRS, as WKT, and its name, in UTF-8. Both last as long as it does. The
 * CRS always counts longitude east of Greenwich, and its latitudes are geodetic.
 */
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

#endif
