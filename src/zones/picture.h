/* A page with a system's zones and their distortion, and perhaps an existing system beside it. */
#ifndef MS_ZONES_PICTURE_H
#define MS_ZONES_PICTURE_H

#include "zones/system.h"

/* Fails with MODSTER_BAD_SETTING unless the path's extension is that of a picture. */
modster_status ms_check_system_picture(const char *path, const modster_settings *settings);

/* The existing system may have no zones. */
modster_status ms_draw_systems(const ms_districts *districts, const ms_system *own,
                               const ms_system *existing, const modster_settings *settings,
                               const char *path);

#endif
