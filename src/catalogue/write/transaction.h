/* One change to the user's store: all of it is made, or none. */
#ifndef MS_TRANSACTION_H
#define MS_TRANSACTION_H

#include "catalogue/entry.h"

typedef struct ms_transaction {
    struct sqlite3 *db;
    char *path;
    modster_status status; /* the first failure; after it, nothing more is done */
} ms_transaction;

/* Makes the store if there is none, and keeps other writers out. Others may still read. */
ms_transaction ms_transaction_begin(void);

void ms_transaction_insert(ms_transaction *t, const modster_entry *entry);

/* The code must be spelled as it was saved. */
void ms_transaction_delete(ms_transaction *t, const char *code);

/* Commits, or rolls back if the status is a failure. Returns the status. */
modster_status ms_transaction_end(ms_transaction *t);

#endif
