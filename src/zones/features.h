/* A system as a vector file, with one feature for each zone. */
#ifndef MS_ZONES_FEATURES_H
#define MS_ZONES_FEATURES_H

#include "zones/system.h"

/* Fails with MODSTER_BAD_SETTING if GDAL writes no vector format with the path's extension. */
modster_status ms_check_features(const char *path, const modster_settings *settings);

/* A format may have several files. None replaces an earlier one until all are whole. */
modster_status ms_write_features(const ms_system *system, const char *path,
                                 const modster_settings *settings);

#endif
