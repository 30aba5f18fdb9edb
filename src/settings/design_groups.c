#include "settings/groups.h"

const modster_setting_info ms_design_group[] = {
    {"order", "N",
     .help = "the highest order of the polynomial, from 1 to 32\n(6, or 20 with --within)"},
    {"within", "PPM", .help = "take the lowest order that keeps the error within this"},
    {"criterion", "minimax|lsq",
     .help =
         "the least range of scale, or the least mean square\n(minimax, or lsq with --weights)"},
    {"area-share", "SHARE",
     .help = "with --weights, how much the plain area still counts, 0 to 1 (0.5)"},
    {"family", "NAME", .help = "mod_ster, or a standard map: stere, tmerc, lcc or omerc"},
    {"units", "m|ft|us-ft", .help = "the map's unit (m)"},
    {"ellps", "NAME", .help = "design on this ellipsoid, with the coordinates as they are"},
    {"crs", "CRS", .help = "design on this geographic CRS (the region's own)"},
    {"false-origin", "X,Y", .numbers = 2,
     .help = "the centre's position, in the map's unit\n(0,0; a standard map's coordinates are "
             "kept positive)"},
    {"radius", "KM|none", .help = "where the map ends (before a fold, or a doubling of its scale)"},
    {0}};
