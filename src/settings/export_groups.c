#include "settings/groups.h"

const modster_setting_info ms_export_group[] = {
    {"ntv2", "FILE", .help = "write a grid, and print the standard projection that goes with it"},
    {0}};
