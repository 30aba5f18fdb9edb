/* How the GDAL plugin reaches libmodster. */
#ifndef MS_HOSTS_GDAL_MODULE_H
#define MS_HOSTS_GDAL_MODULE_H

/* Calls modster_register(). Returns null, or why that failed. */
const char *ms_register_module(void);

#endif
