/* What the readers and the writers of the catalogue agree on. A modster_entry is a row of its
 * table. */
#ifndef MS_ENTRY_H
#define MS_ENTRY_H

#include <modster/module.h>

#define MS_AUTHORITY "MODSTER"

/* A designed polynomial is named "REGION / " and this. No name in PROJ's database has it. */
#define MS_DESIGN_TITLE "Modified-Stereographic Conformal"

enum { MS_STORE_FORMAT = 1 }; /* as schema.sql sets it */

#endif
