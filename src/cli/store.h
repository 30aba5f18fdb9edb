/* The user's saved designs, and reading either catalogue. The format is in share/catalogue. */
#ifndef CLI_STORE_H
#define CLI_STORE_H

#include <modster/module.h>

typedef struct entry {
    const char *code, *name, *description, *definition, *area;
    double west, south, east, north; /* degrees */
} entry;

typedef void entry_handler(const entry *e, void *data);

/* Gives each entry of a catalogue. Ends the program if the file is there but cannot be read. */
void store_each(modster_file file, entry_handler *handle, void *data);

/* Ends the program unless a design could be saved under this code. */
void store_check_code(const char *code, bool replace);

/* All or nothing. Ends the program on failure. */
void store_save(const entry *e, bool replace);

/* Makes an empty store if there is none, and if that is allowed. */
void store_create(void);

/* Brings an existing store's views up to date with the installed PROJ. Warns on failure. */
void store_refresh(void);

#endif
