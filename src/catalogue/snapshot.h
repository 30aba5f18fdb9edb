#ifndef MS_SNAPSHOT_H
#define MS_SNAPSHOT_H

#include <modster/status.h>

/* Fills an empty file with the whole catalogue, as an auxiliary database for this proj.db. */
modster_status ms_write_snapshot(const char *path, const char *proj_db);

#endif
