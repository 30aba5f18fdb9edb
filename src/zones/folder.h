/* A folder with one file for each zone, named as in "03-Finney.prj". */
#ifndef MS_ZONES_FOLDER_H
#define MS_ZONES_FOLDER_H

#include "zones/system.h"

/* Fails with MODSTER_FILE_ERROR unless the folder can be written to, or can be made. */
modster_status ms_check_folder(const char *folder);

modster_status ms_write_prj_files(const ms_system *system, const modster_settings *settings,
                                  const char *folder);
modster_status ms_write_sheets(const ms_system *system, const modster_settings *settings,
                               const char *folder);

#endif
