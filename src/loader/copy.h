/* The copies of PROJ in the process. The module links to none, and calls each through its own. */
#ifndef MS_COPY_H
#define MS_COPY_H

#include "loader/object.h"

#include <stdatomic.h>

/* Some Python wheels build PROJ with this before every name. */
#define MS_RENAMED "internal_"

/* Copies are never freed, and their objects are pinned. */
typedef struct ms_copy {
    struct ms_copy *_Atomic next;
    ms_object object;
    size_t index;       /* its place in the list */
    const char *prefix; /* "" or MS_RENAMED */
    bool global;        /* every caller would reach it, whatever else that caller links to */
    const char *method; /* how its own calls reach the hooks */
    const char *_Atomic problem; /* null, or a clause saying why it is left as it was */
} ms_copy;

ms_copy *ms_first_copy(void);

/* Whether the object is a PROJ that is not in the list. */
bool ms_is_new_copy(const ms_object *object);

/* Whether the global scope gives this PROJ's functions. It calls the dynamic loader. */
bool ms_is_global_copy(const ms_object *object);

/* Describes a new PROJ, and runs none of its code. */
void ms_copy_init(ms_copy *copy, const ms_object *object);

/* Adds it to the list. Calls must not overlap. */
void ms_copy_publish(ms_copy *copy);

/* What the copy itself exports under one of PROJ's usual names, or null. */
void *ms_copy_symbol(const ms_copy *copy, const char *name);

/* The copy whose code or data is at an address, or null. */
ms_copy *ms_copy_at(uintptr_t address);

/* The copy whose own function a slot leads to; null if it is unbound, or leads elsewhere. */
ms_copy *ms_copy_bound_to(const ms_slot *slot);

/*
 * The copy that an object's calls would reach without the module, by names with this prefix; null
 * if it uses none. It calls the dynamic loader, so no lock may be held.
 */
ms_copy *ms_copy_used_by(const ms_object *object, const char *prefix);

/* The same for code at an address. If that tells nothing, the last copy to be loaded, if any. */
ms_copy *ms_copy_called_from(uintptr_t caller, const char *prefix);

#endif
