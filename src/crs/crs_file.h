/* The CRS in a file: a .prj, WKT, PROJJSON or a PROJ string as text, or any dataset of GDAL's. */
#ifndef MS_CRS_CRS_FILE_H
#define MS_CRS_CRS_FILE_H

#include <modster/settings.h>

/* Whether it is a path that exists, or a name such as NETCDF:"ice.nc":thickness. */
bool ms_names_crs_file(const char *text);

/* Free *text with free(). Fails with MODSTER_BAD_CRS, and a message that names the file. */
modster_status ms_read_crs_file(const char *path, const modster_settings *settings, char **text);

#endif
