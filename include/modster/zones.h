/*
 * A system of zones: the polygons of a file, such as counties, in connected groups that each have a
 * map of their own. Link with modster_design.
 *
 * One thread at a time may use a system. Its strings are in UTF-8. Failures set modster_error().
 */
#ifndef MODSTER_ZONES_H
#define MODSTER_ZONES_H

#include <modster/crs.h>
#include <modster/region.h>

typedef struct modster_zones modster_zones;

/*
 * Groups the polygons that the setting "region" names, and designs a map for each group, as modster
 * zones does. It takes the groups "zones", "source" and "ground", and needs "count" or "meet". It
 * reports progress and can be cancelled. The same input gives the same system.
 *
 * The caller must destroy the system and the report, which are null on failure. The status is then
 * MODSTER_BAD_SETTING, MODSTER_BAD_CRS, MODSTER_BAD_REGION if the features are not polygons or
 * overlap, or MODSTER_NO_SOLUTION if the count, the borders or the shares cannot be met.
 */
MODSTER_API modster_status modster_zones_design(const modster_settings *settings,
                                                modster_zones **zones, modster_report **report);

/* Takes null too. */
MODSTER_API void modster_zones_destroy(modster_zones *zones);

/*
 * A zone's CRS and its region, from index 0, which is zone 1; null past the last. Both last as long
 * as the system does. The region has the system's terrain and weights.
 */
MODSTER_API const modster_crs *modster_zones_crs(const modster_zones *zones, size_t index);
MODSTER_API const modster_region *modster_zones_region(const modster_zones *zones, size_t index);

/*
 * Puts the system somewhere, in one of these forms:
 *
 *   "features"  a vector file, in the format that its extension names, with one feature for each
 *               zone and its definition in the attribute "proj"
 *   "plot"      one picture, .svg, .png or .pdf, which takes the setting "title"
 *   "prj"       a folder, which is made if need be, with a .prj file for each zone
 *   "sheets"    the same with a definition sheet for each zone, as a PDF
 *
 * Each file is written whole or not at all, and never in place of one that the settings name as an
 * input. Fails with MODSTER_BAD_SETTING or MODSTER_FILE_ERROR.
 */
MODSTER_API modster_status modster_zones_write(const modster_zones *zones, const char *form,
                                               const modster_settings *settings, const char *path);

/* Fails if that function could not write to the path, so that a caller knows before long work. */
MODSTER_API modster_status modster_zones_check(const char *form, const modster_settings *settings,
                                               const char *path);

/*
 * Saves the zones' CRSs as MODSTER:CODE-1, MODSTER:CODE-2 and so on. It saves none unless all of
 * those codes pass modster_catalogue_check().
 */
MODSTER_API modster_status modster_zones_save(const modster_zones *zones, const char *code,
                                              bool replace, const modster_settings *settings);

#endif
