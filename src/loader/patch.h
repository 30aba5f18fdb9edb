/*
 * The only code that writes to another object. Each change is one store, so a thread that calls
 * meanwhile takes either the old road or the new; and each page gets its protection back.
 *
 * Both return null, or a clause saying why nothing was changed. Calls must not overlap.
 */
#ifndef MS_PATCH_H
#define MS_PATCH_H

#include "loader/object.h"

const char *ms_patch_slot(const ms_object *object, uintptr_t *slot, uintptr_t target);

/* Makes a function that only returns a constant address jump to the target instead. */
const char *ms_patch_function(const ms_object *object, uintptr_t function, uintptr_t target);

#endif
