/* Every setting that there is. The command's options and its help are made from these tables. */
#ifndef MS_SETTINGS_GROUPS_H
#define MS_SETTINGS_GROUPS_H

#include <modster/settings.h>

/* Null if there is none. "center" finds "centre". */
const modster_setting_info *ms_find_setting(const char *name);

#endif
