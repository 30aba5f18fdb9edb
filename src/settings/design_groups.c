#include "settings/groups.h"

const modster_setting_info ms_design_group[] = {
    {"order", "N", .help = "the highest order of the polynomial, from 1 to 32 (6)"},
    {"within", "PPM", .help = "take the lowest order that keeps the error within this"},
    {"criterion", "minimax|lsq",
     .help = "the least range of scale, or the least mean square (minimax)"},
    {"family", "NAME", .help = "mod_ster, or a standard map: stere, tmerc, lcc or omerc"},
    {"units", "m|ft|us-ft", .help = "the map's unit (m)"},
    {"ellps", "NAME", .help = "design on this ellipsoid, with the coordinates as they are"},
    {"crs", "CRS", .help = "design on this geographic CRS (the region's own)"},
    {"false-origin", "X,Y", .numbers = 2, .help = "the centre's position, in metres (0,0)"},
    {0}};
