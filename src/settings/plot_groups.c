#include "settings/groups.h"

const modster_setting_info ms_plot_group[] = {
    {"title", "TEXT", .help = "the picture's title, in place of the CRS's or the region's name"},
    {"beside", "CRS", .help = "draws that CRS too, side by side and on one scale of colours"},
    {0}};
