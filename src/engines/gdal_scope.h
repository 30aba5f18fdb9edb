/* Calling GDAL as a guest: it prints nothing meanwhile, and the thread is left as it was. */
#ifndef MS_GDAL_SCOPE_H
#define MS_GDAL_SCOPE_H

#include "engines/gdal.h"

#define MS_GDAL_OPTIONS 2

typedef struct ms_gdal_scope {
    char failure[400]; /* GDAL's first since this was emptied */
    CPLErr host_type;
    CPLErrorNum host_number;
    char *host_message;
    char *host_options[MS_GDAL_OPTIONS];
} ms_gdal_scope;

/* Registers the drivers if the host has not. Scopes nest, and each must end on its own thread. */
void ms_gdal_begin(ms_gdal_scope *scope);
void ms_gdal_end(ms_gdal_scope *scope);

#endif
