/* Reading the user's saved designs. The file is open only during a call. */
#ifndef MS_STORE_H
#define MS_STORE_H

#include "catalogue/entry.h"

/* Visits the design that a code means; or every design, if the code is null. */
modster_status ms_store_read(const char *code, modster_entry_visitor *visit, void *data);

#endif
