/*
 * The MODSTER codes: the built-in maps, and the user's saved designs. Link with modster_design.
 *
 * A code may be given with or without "MODSTER:", in any letter case. Any thread or process may
 * call these functions at any time: each change is one transaction. Failures set modster_error();
 * a store that cannot be used gives MODSTER_FILE_ERROR, with a message that names the file.
 */
#ifndef MODSTER_CATALOGUE_H
#define MODSTER_CATALOGUE_H

#include <modster/crs.h>

/*
 * The built-in maps and then the saved designs, as modster list --json gives them, so that
 * "0.code" is the first code. The caller must destroy the report, which is null on failure.
 */
MODSTER_API modster_status modster_catalogue_list(modster_report **report);

/*
 * The same, but a store that cannot be read does not hide the rest. The status is then
 * MODSTER_FILE_ERROR, and the report, which the caller must still destroy, has the maps that could
 * be read. After any other failure it is null.
 */
MODSTER_API modster_status modster_catalogue_list_readable(modster_report **report);

/*
 * Whether a design could be saved under this code, so that a caller can know before long work.
 * Fails with MODSTER_BAD_SETTING for a malformed code, and with MODSTER_EXISTS if it is built in,
 * or is saved already and `replace` is false.
 */
MODSTER_API modster_status modster_catalogue_check(const char *code, bool replace);

/*
 * Saves a CRS, with its name and area of use. Replacing a design gives a warning, through the
 * settings, since files that hold only its code will move. Fails as the function above does.
 */
MODSTER_API modster_status modster_catalogue_save(const char *code, const modster_crs *crs,
                                                  bool replace, const modster_settings *settings);

/* Removes a saved design. Fails with MODSTER_NOT_FOUND if there is none with that code. */
MODSTER_API modster_status modster_catalogue_remove(const char *code);

#endif
