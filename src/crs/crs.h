/* A projected CRS, as the rest of the library sees it. */
#ifndef MS_CRS_CRS_H
#define MS_CRS_CRS_H

#include "crs/advice.h"
#include "crs/enlargement.h"
#include "engines/proj_context.h"

#include <modster/crs.h>
#include <modster/module.h>
#include <modster/region.h>

struct modster_crs {
    ms_context *context;
    char *given;      /* the text that opened it */
    char *definition; /* the projection as a PROJ string, which is read as proj reads it */
    PJ *object;       /* the CRS; null only for a PROJ string of which PROJ can make none */
    char *wkt;        /* of the object */
    char *area;       /* of use, in words; null if it states none */
    modster_bounds bounds;
    ms_advice advice;

    double a, es;          /* of its datum, which in Web Mercator is not what the formulas use */
    double prime_meridian; /* in radians east of Greenwich */
    double to_meter;       /* the length of its unit */
    ms_enlargement enlargement;

    /* Only for mod_ster, stere and ups; for any other projection the map is null. */
    modster_operation operation;
    modster_map *map; /* in metres, with longitudes from Greenwich */

    /* Only for any other projection. Run it through crs/projection.h. */
    PJ *projection;

    /* Only for a pair: the shift from the projection's datum, and the projection if it is a map of
     * ours. */
    PJ *grid;
    modster_map *under_grid;

    char axis[4];        /* as +axis, such as "enu" */
    bool from_string;    /* it was given as a PROJ string */
    bool planetocentric; /* its users' latitudes are; those of the functions here never are */
    bool derived; /* its projection takes degrees from its own meridian, and gives its own axes */
    bool borrows_context;
};

/* From metres east and north to the CRS's own units and axes. */
void ms_crs_to_own_axes(const modster_crs *crs, double xy[2]);

/* A latitude as the CRS's users give it, as a geodetic one. */
double ms_crs_geodetic(const modster_crs *crs, double lat);

/* Its code and its name, or else its projection's name. Free it; null if memory ran out. */
char *ms_crs_label(const modster_crs *crs);

/* Only if it has a map. */
double ms_crs_central_scale(const modster_crs *crs);

#endif
