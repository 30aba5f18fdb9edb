/*
 * Choosing the GDAL and PROJ that libmodster_design works with. Only the library inside the wheel
 * and the QGIS zip has that choice, and there this call must come before any other. A library that
 * was built for a system is linked to that system's, and ignores the paths; there the call only
 * helps a PROJ of the same prefix that cannot find its database, as in conda before activation.
 */
#ifndef MODSTER_ENGINES_H
#define MODSTER_ENGINES_H

#include <modster/status.h>

/* Paths, in UTF-8. A folder that is null is left to the library's own ways of finding it. */
typedef struct modster_engines {
    const char *gdal;           /* the shared library */
    const char *gdal_data;      /* the folder of GDAL's own data */
    const char *gdal_proj_data; /* the folder of proj.db, for the PROJ that is inside that GDAL */
    const char *proj;           /* the shared library; if null, the one that GDAL is linked to */
    const char *proj_data;      /* the folder of its proj.db */
} modster_engines;

/*
 * Loads those libraries for good. Fails with MODSTER_NO_PROJ if one cannot be loaded, lacks a
 * function, or has no database. Once a call has succeeded, later ones do nothing. Any thread may
 * call it.
 */
MODSTER_API modster_status modster_use_engines(const modster_engines *engines);

#endif
