/* A folder with one file for each zone, named as in "03-Finney.prj". */
#ifndef MS_ZONES_FOLDER_H
#define MS_ZONES_FOLDER_H

#include "zones/system.h"

/* Fails with MODSTER_FILE_ERROR unless the folder can be written to, or can be made. */
modster_status ms_check_folder(const char *folder);

/* Also fails with MODSTER_BAD_SETTING if a .prj cannot hold the family of the settings. */
modster_status ms_check_prj_folder(const char *folder, const modster_settings *settings);

/* These warn of other zones' files in the folder, and leave them there. */
modster_status ms_write_prj_files(const ms_system *system, const modster_settings *settings,
                                  const char *folder);
modster_status ms_write_sheets(const ms_system *system, const modster_settings *settings,
                               const char *folder);

#endif
