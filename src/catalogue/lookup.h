/* Reading the catalogue: the built-in maps, and the user's saved designs. */
#ifndef MS_LOOKUP_H
#define MS_LOOKUP_H

#include "catalogue/entry.h"

/*
 * Visits the one map that a code, with no authority, means. Letter case counts only if the store
 * has codes that differ in nothing else. A built-in code does not touch the store.
 *
 * Exported for libmodster_design; not part of the API.
 */
MODSTER_API modster_status modster_private_find_entry(const char *code,
                                                      modster_entry_visitor *visit, void *data);

/* Whether a text is a built-in map's name, or has the form of a design's. It opens no file. */
bool ms_is_entry_name(const char *text);

/* Gives the code of the one map with this name, to be freed with free(). */
modster_status ms_code_named(const char *name, char **code);

#endif
