/* Every setting that there is. The command's options and its help are made from these tables. */
#ifndef MS_GROUPS_H
#define MS_GROUPS_H

#include <modster/settings.h>

/* Each ends with a null name. A name may stand in several, with one meaning. */
extern const modster_setting_info ms_source_group[], ms_shape_group[], ms_ground_group[],
    ms_measure_group[], ms_design_group[], ms_describe_group[], ms_export_group[], ms_plot_group[];

/* Null if there is none. "center" finds "centre". */
const modster_setting_info *ms_find_setting(const char *name);

#endif
