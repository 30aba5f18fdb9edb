#include "settings/groups.h"

#include <string.h>

/* Each ends with a null name. A name may stand in several, with one meaning. */
static const modster_setting_info source_group[] = {
    {"region", "FILE", .repeats = true,
     .help = "a vector source that GDAL reads, a table of points, or a raster\n"
             "for its footprint; may be repeated"},
    {"layer", "NAME", .help = "which layer"},
    {"where", "SQL", .help = "which features, as in \"name = 'Chile'\""},
    {"geometry-column", "NAME", .help = "which geometry, if the features have several"},
    {"columns", "PNEZD",
     .help = "a table's columns: point, northing, easting, elevation, description"},
    {"region-crs", "CRS", .help = "its CRS, if it names none or the wrong one; or that of --bbox"},
    {"name", "TEXT", .help = "the region's name, in place of the file's"},
    {0}};

static const modster_setting_info shape_group[] = {
    {"bbox", "W,S,E,N", .numbers = 4,
     .help = "a box; east may be less than west, across the antimeridian"},
    {"oval", "WIDTH,HEIGHT", .numbers = 2, .help = "a shape about --centre"},
    {"rectangle", "WIDTH,HEIGHT", .numbers = 2, .help = "a shape about --centre"},
    {"polygon", "SIDES,RADIUS", .numbers = 2, .help = "a regular one, with a corner to the north"},
    {"rotation", "DEG", .help = "turns the shape clockwise"},
    {"centre", "LON,LAT", .numbers = 2,
     .help = "the centre of the shape, and of a design; also --center"},
    {0}};

static const modster_setting_info ground_group[] = {
    {"dem", "FILE", .repeats = true, .set_replaces = true,
     .help = "the terrain: a raster of heights, or a folder or zip of tiles;\nmay be repeated"},
    {"dem-zeros", "void|real", .help = "what its zeros are (void if high ground surrounds them)"},
    {"height", "METRES|z", .help = "one height for all the region, or its own Z values"},
    {"height-unit", "UNIT", .help = "that of the terrain or the Z values, such as ft or us-ft"},
    {"geoid", "FILE|METRES", .help = "the geoid's height above the ellipsoid; or a name, as EGM96"},
    {"weights", "FILE", .help = "places that matter more: points, polygons or a raster of density"},
    {"weight-field", "NAME", .help = "the attribute that holds their weight"},
    {"weights-layer", "NAME", .help = "their layer, if the file has several"},
    {"weights-crs", "CRS", .help = "their CRS, if they name none or the wrong one"},
    {0}};

static const modster_setting_info measure_group[] = {
    {"margin", "KM", .help = "widens the region (0; lines and points get a corridor)"},
    {"against", "CRS", .repeats = true, .help = "compares with that CRS too; may be repeated"},
    {"band", "PPM", .help = "gives the shares that lie within this of true scale (20)"},
    {"meet", "AREA,PLACES,PEOPLE", .numbers = 3,
     .help = "the percentages that must lie within the band"},
    {0}};

static const modster_setting_info describe_group[] = {
    {"point", "LON,LAT[,H]", .repeats = true,
     .help = "a point, a file of them, or - for standard input"},
    {"point-crs", "CRS", .help = "the points' CRS, if they name none or the wrong one"},
    {"columns", "PNEZD",
     .help = "a table's columns: point, northing, easting, elevation, description"},
    {"layer", "NAME", .help = "which layer or sheet"},
    {"where", "SQL", .help = "which of its points"},
    {"height", "METRES|z", .help = "the height of the points that have none; z adds nothing"},
    {"dem", "FILE", .repeats = true, .set_replaces = true,
     .help = "or the terrain from which to take it; may be repeated"},
    {"dem-zeros", "void|real", .help = "what its zeros are (void if high ground surrounds them)"},
    {"height-unit", "UNIT",
     .help = "that of either, or else of the points' own, such as ft or us-ft"},
    {"geoid", "FILE|METRES", .help = "the geoid's height, if heights are above sea level"},
    {"output", "FILE", .help = "writes the points to this CSV file; also -o"},
    {"meridian", "LON", .help = "the circle or line that a meridian makes in a stereographic"},
    {"parallel", "LAT", .help = "the same for a parallel"},
    {"standard-circle", "DEG", .help = "the best circle of true scale for a map of this radius"},
    {"lat-ts", "LAT", .help = "the k_0 of a polar map that is true at LAT, on this ellipsoid"},
    {"k0", "K", .help = "the latitude, north or south, at which a polar map of this k_0 is true"},
    {0}};

static const modster_setting_info design_group[] = {
    {"order", "N",
     .help = "the highest order of the polynomial, from 1 to 32\n(6, or 20 with --within)"},
    {"within", "PPM", .help = "take the lowest order that keeps the worst distortion within this"},
    {"criterion", "minimax|lsq|share",
     .help = "the least range of scale, the least mean square, or the most within\nthe band "
             "(minimax; lsq with --weights; share with --meet or --cap)"},
    {"cap", "PPM",
     .help = "in a fit for share, the limit of distortion anywhere\n(1.5 times the worst of least "
             "squares)"},
    {"area-share", "SHARE",
     .help = "with --weights, how much the plain area still counts, 0 to 1 (0.5)"},
    {"family", "NAME",
     .help = "mod_ster, or a standard map: stere, sterea, tmerc, lcc or omerc;\nstandard takes the "
             "best of the last three"},
    {"round", "auto|ngs",
     .help = "round a standard map's parameters where it costs little, or as the\nNational "
             "Geodetic Survey asks (auto)"},
    {"units", "m|ft|us-ft", .help = "the map's unit (m)"},
    {"ellps", "NAME", .help = "design on this ellipsoid, with the coordinates as they are"},
    {"crs", "CRS", .help = "design on this geographic CRS (the region's own)"},
    {"false-origin", "X,Y", .numbers = 2,
     .help = "the centre's position, in the map's unit\n(0,0; a standard map's coordinates are "
             "kept positive)"},
    {"radius", "KM|none", .help = "where the map ends (before a fold, or a doubling of its scale)"},
    {0}};

static const modster_setting_info zones_group[] = {
    {"count", "N", .help = "how many zones to make"},
    {"meet", "AREA,PLACES,PEOPLE", .numbers = 3,
     .help = "the percentages that each zone must have within the band;\nwithout --count, the "
             "fewest such zones are sought"},
    {"borders", "short|free|KM",
     .help = "keep the borders between zones short, ignore their length,\nor limit it (short)"},
    {"together", "FIELD", .help = "keeps polygons with equal values of this attribute in one zone"},
    {"name-field", "FIELD", .help = "the attribute that names the polygons (name)"},
    {"existing", "FIELD", .help = "compares with the system whose CRSs this attribute holds"},
    {"criterion", "minimax|lsq|share", .help = "as in design (lsq, or share with --meet or --cap)"},
    {"band", "PPM", .help = "gives the shares that lie within this of true scale (20)"},
    {"cap", "PPM", .help = "in a fit for share, the limit of distortion anywhere"},
    {"area-share", "SHARE", .help = "with --weights, how much the plain area still counts (0.5)"},
    {"family", "NAME", .help = "as in design (standard)"},
    {"order", "N", .help = "with --family mod_ster, the highest order (6)"},
    {"round", "auto|ngs", .help = "as in design (auto)"},
    {"units", "m|ft|us-ft", .help = "the maps' unit (m)"},
    {"ellps", "NAME", .help = "design on this ellipsoid, with the coordinates as they are"},
    {"crs", "CRS", .help = "design on this geographic CRS (the file's own)"},
    {"title", "TEXT", .help = "the picture's title, in place of the file's name"},
    {0}};

static const modster_setting_info export_group[] = {
    {"ntv2", "FILE", .help = "write a grid, and print the standard projection that goes with it"},
    {"tolerance", "MM", .help = "how far out the grid may be; a larger one makes it smaller (1)"},
    {0}};

static const modster_setting_info plot_group[] = {
    {"title", "TEXT", .help = "the picture's title, in place of the CRS's or the region's name"},
    {"beside", "CRS", .help = "draws that CRS too, side by side and on one scale of colours"},
    {0}};

static const struct {
    const char *name;
    const modster_setting_info *table;
} groups[] = {{"source", source_group},   {"shape", shape_group},   {"ground", ground_group},
              {"measure", measure_group}, {"design", design_group}, {"describe", describe_group},
              {"export", export_group},   {"plot", plot_group},     {"zones", zones_group}};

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
