#include "settings/groups.h"

#include <string.h>

static const struct {
    const char *name;
    const modster_setting_info *table;
} groups[] = {{"source", ms_source_group}, {"shape", ms_shape_group},
              {"ground", ms_ground_group}, {"measure", ms_measure_group},
              {"design", ms_design_group}, {"describe", ms_describe_group},
              {"export", ms_export_group}, {"plot", ms_plot_group}};

enum { GROUPS = sizeof groups / sizeof *groups };

const modster_setting_info *modster_setting_at(const char *group, size_t index) {
    for (int g = 0; g < GROUPS; g++)
        if (strcmp(groups[g].name, group) == 0)
            for (const modster_setting_info *info = groups[g].table; info->name; info++)
                if (index-- == 0)
                    return info;
    return NULL;
}

const modster_setting_info *ms_find_setting(const char *name) {
    if (strcmp(name, "center") == 0)
        name = "centre";
    for (int g = 0; g < GROUPS; g++)
        for (const modster_setting_info *info = groups[g].table; info->name; info++)
            if (strcmp(info->name, name) == 0)
                return info;
    return NULL;
}
