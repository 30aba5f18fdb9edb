/* Pages of memory, for patch.c alone. */
#ifndef MS_LOADER_PAGE_H
#define MS_LOADER_PAGE_H

#include "loader/object.h"

/*
 * Makes the page at an address in the object writable. It keeps its other rights, since other
 * threads may be using it. Give *usual to ms_page_close() once the change is made.
 */
bool ms_page_open(const ms_object *object, uintptr_t address, unsigned *usual);
void ms_page_close(uintptr_t address, unsigned usual);

/* A new page that holds this code and can be run, perhaps at the address; 0 if there is none. */
uintptr_t ms_page_create(uintptr_t address, const void *code, size_t size);
void ms_page_destroy(uintptr_t page);

#endif
