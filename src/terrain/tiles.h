/* Terrain in tiles: several files, or a folder or zip of them, as one raster. */
#ifndef MS_TERRAIN_TILES_H
#define MS_TERRAIN_TILES_H

#include "input/request.h"

/*
 * What GDAL should open for all the values of the setting "dem": the one raster's name, or the text
 * of a mosaic, in which the first tile lies on top. Free it with free(). Call it inside the scope.
 */
modster_status ms_join_tiles(const modster_settings *settings, ms_gdal_scope *gdal,
                             ms_account *account, char **name);

#endif
