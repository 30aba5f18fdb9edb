/* Reading the catalogue: the built-in maps, and the user's saved designs. */
#ifndef MS_ENTRY_H
#define MS_ENTRY_H

#include <modster/status.h>

#include <stdbool.h>

#define MS_AUTHORITY "MODSTER"

enum { MS_STORE_FORMAT = 1 }; /* as schema.sql sets it */

/* A row of the table in schema.sql. The Python package mirrors this layout. */
typedef struct ms_entry {
    const char *code, *name, *description, *definition, *area;
    double west, south, east, north; /* degrees */
    int epsg_extent;                 /* for catalogue.db alone */
    bool saved;
} ms_entry;

/* The entry lasts only as long as the call. */
typedef void ms_entry_visitor(const ms_entry *entry, void *data);

/*
 * Visits the built-in maps, and then the saved designs in the order of saving. If the store cannot
 * be read, this fails after the built-in maps, with a message that names the file.
 *
 * Exported, like the next, for libmodster_design and the Python package; not part of the API.
 */
MODSTER_API modster_status modster_private_each_entry(ms_entry_visitor *visit, void *data);

/*
 * Visits the one map that a code, with no authority, means. Letter case counts only if the store
 * has codes that differ in nothing else. A built-in code does not touch the store.
 */
MODSTER_API modster_status modster_private_find_entry(const char *code, ms_entry_visitor *visit,
                                                      void *data);

#endif
