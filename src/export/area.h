/* Where an export must hold, as points at which to try it. */
#ifndef MS_AREA_H
#define MS_AREA_H

#include "crs/crs.h"
#include "sample/sampling.h"
#include "support/bounds.h"

/* An export may be wrong at no point. This says whether it may refuse one. */
typedef enum ms_need { MS_OPTIONAL, MS_WELCOME, MS_NEEDED } ms_need;

typedef struct ms_checkpoint {
    double lon, lat;
    double x, y; /* the CRS's position, in metres east and north; HUGE_VAL if it has none */
    ms_need need;
} ms_checkpoint;

/* Start from zeros. After memory runs out, additions do nothing and `failed` is set. */
typedef struct ms_area {
    modster_region *region; /* null unless the settings give one */
    double margin;          /* about the region, in metres */
    modster_bounds bounds;  /* of the region and its margin, or else the CRS's area of use */
    bool has_bounds;
    double tolerance; /* in metres; 0 for the usual one */
    size_t count;
    ms_checkpoint *at;
    bool failed;
} ms_area;

/*
 * Reads any region that the settings give, on the CRS's datum. Its points, and its margin's, are
 * needed. Free the area whether this fails or not.
 */
modster_status ms_area_open(const modster_crs *crs, const modster_settings *settings,
                            ms_area *area);
void ms_area_free(ms_area *area);

/* Adds side x side points over a box, edges included, that is widened by a share of its size. */
modster_status ms_area_add_grid(const modster_crs *crs, modster_bounds box, double widening,
                                int side, ms_need need, ms_area *area);

/* How far out an export may be, in metres: usually 1 mm, or less in proportion on a small globe. */
double ms_tolerance(const modster_crs *crs, const ms_area *area);

/* Fails with MODSTER_BAD_CRS, saying that the form needs an area and how to give one. */
modster_status ms_no_area(const char *form);

#endif
