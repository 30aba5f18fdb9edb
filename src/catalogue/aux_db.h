/*
 * PROJ_AUX_DB. The codes do not need it, but a shell profile made by release 0.1 names both
 * catalogues there. That slows all of PROJ, and with a new SQLite it hides EPSG's codes.
 */
#ifndef MS_AUX_DB_H
#define MS_AUX_DB_H

/* Takes our files out of the variable, unless this process has asked for them by modster_aux_db().
 */
void ms_clean_aux_db(void);

#endif
