#include "settings/groups.h"

const modster_setting_info ms_source_group[] = {
    {"region", "FILE", .repeats = true,
     .help = "a vector source that GDAL reads, a table of points, or a raster\n"
             "for its footprint; may be repeated"},
    {"layer", "NAME", .help = "which layer"},
    {"where", "SQL", .help = "which features, as in \"name = 'Chile'\""},
    {"geometry-column", "NAME", .help = "which geometry, if the features have several"},
    {"region-crs", "CRS", .help = "its CRS, if it names none or the wrong one; or that of --bbox"},
    {"name", "TEXT", .help = "the region's name, in place of the file's"},
    {0}};

const modster_setting_info ms_shape_group[] = {
    {"bbox", "W,S,E,N", .numbers = 4,
     .help = "a box; east may be less than west, across the antimeridian"},
    {"oval", "WIDTH,HEIGHT", .numbers = 2, .help = "a shape about --centre"},
    {"rectangle", "WIDTH,HEIGHT", .numbers = 2, .help = "a shape about --centre"},
    {"polygon", "SIDES,RADIUS", .numbers = 2, .help = "a regular one, with a corner to the north"},
    {"rotation", "DEG", .help = "turns the shape clockwise"},
    {"centre", "LON,LAT", .numbers = 2,
     .help = "the centre of the shape, and of a design; also --center"},
    {0}};

const modster_setting_info ms_ground_group[] = {
    {"dem", "FILE", .help = "the terrain: any raster of heights that GDAL reads"},
    {"height", "METRES|z", .help = "one height for all the region, or its own Z values"},
    {"height-unit", "UNIT", .help = "that of the terrain or the Z values, such as ft or us-ft"},
    {"geoid", "FILE|METRES", .help = "the geoid's height above the ellipsoid; or a name, as EGM96"},
    {"weights", "FILE", .help = "places that matter more: points, polygons or a raster of density"},
    {"weight-field", "NAME", .help = "the attribute that holds their weight"},
    {"weights-layer", "NAME", .help = "their layer, if the file has several"},
    {"weights-crs", "CRS", .help = "their CRS, if they name none or the wrong one"},
    {0}};
