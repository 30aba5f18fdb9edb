#include "settings/groups.h"

const modster_setting_info ms_measure_group[] = {
    {"margin", "KM", .help = "widens the region (0; lines and points get a corridor)"},
    {"against", "CRS", .repeats = true, .help = "compares with that CRS too; may be repeated"},
    {0}};

const modster_setting_info ms_describe_group[] = {
    {"point", "LON,LAT[,H]", .repeats = true,
     .help = "a point, a table of them, or - for standard input"},
    {"meridian", "LON", .help = "the circle or line that a meridian makes in a stereographic"},
    {"parallel", "LAT", .help = "the same for a parallel"},
    {"standard-circle", "DEG", .help = "the best circle of true scale for a map of this radius"},
    {"lat-ts", "LAT", .help = "the k_0 of a polar map that is true at LAT, on this ellipsoid"},
    {"k0", "K", .help = "the latitude, north or south, at which a polar map of this k_0 is true"},
    {0}};
