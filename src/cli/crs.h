/* A CRS argument, as one of our maps. These functions end the program on failure. */
#ifndef CLI_CRS_H
#define CLI_CRS_H

#include "cli/advice.h"

#include <modster/design.h>
#include <modster/module.h>

#include <proj.h>

typedef struct crs {
    char *definition; /* the projection as a PROJ string, which is read as proj reads it */
    PJ *object;       /* the CRS; null for a PROJ string until crs_object() is called */
    modster_operation operation;
    modster_map *map; /* in metres, with longitudes from Greenwich */
    char *area;       /* of use, in words; null if it states none */
    modster_bounds bounds;
    advice advice;
} crs;

/* Prints any warnings. With `substitute`, stock's five fixed maps are taken as our presets. */
crs crs_open(const char *text, bool substitute);
void crs_close(crs *c);

PJ *crs_object(crs *c);

/* Null if it has none. */
const char *crs_name(const crs *c);

/* From metres east and north to the CRS's own units and axes. */
void crs_to_own_axes(const crs *c, double xy[2]);

double crs_central_scale(const crs *c);

#endif
