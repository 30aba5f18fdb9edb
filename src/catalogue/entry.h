/* One map of the catalogue. */
#ifndef MS_ENTRY_H
#define MS_ENTRY_H

#include <modster/status.h>

#include <stdbool.h>

#define MS_AUTHORITY "MODSTER"

/* A designed polynomial is named "REGION / " and this. No name in PROJ's database has it. */
#define MS_DESIGN_TITLE "Modified-Stereographic Conformal"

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

#endif
