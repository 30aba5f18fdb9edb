/* A whole CRS from a projection, a datum and an area of use. */
#ifndef MS_CRS_ASSEMBLE_H
#define MS_CRS_ASSEMBLE_H

#include "crs/crs.h"

/* What a new CRS is made of. */
typedef struct ms_crs_parts {
    const char *definition; /* a PROJ string, which the CRS keeps as its definition */
    const char *base;       /* the geographic CRS, as WKT */
    const char *name, *remark, *area;
    modster_bounds bounds; /* with longitudes from Greenwich */
} ms_crs_parts;

modster_status ms_crs_assemble(const ms_crs_parts *parts, modster_crs **crs);

#endif
