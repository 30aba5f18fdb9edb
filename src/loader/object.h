/* Reading the ELF objects loaded in this process. Nothing here writes to them. */
#ifndef MS_OBJECT_H
#define MS_OBJECT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct ms_object {
    const char *path; /* "" for the program itself */
    uintptr_t base, start, end;
    const void *segments, *dynamic; /* ELF's tables; a PE object has its own at its base */
    int segment_count;
} ms_object;

typedef bool ms_object_filter(const ms_object *object, const void *data);
typedef void ms_object_visitor(const ms_object *object, const void *data);

/*
 * Visits each object that the filter accepts. The filter runs under the loader's lock and may only
 * read; the visitor runs outside it, on an object that is fully loaded and cannot go away.
 */
void ms_visit_objects(ms_object_filter *filter, ms_object_visitor *visitor, const void *data);

/*
 * Sees to it that objects which are loaded from now on reach the module. On Linux they find its
 * exports in the global scope. On Windows each is visited as it arrives, under the loader's lock.
 */
void ms_greet_later_objects(ms_object_visitor *visitor, const void *data);

/* A number that changes whenever the process loads an object. */
unsigned long long ms_objects_loaded(void);

/* Whether a library of this name is loaded: "z" stands for libz.so.1 or z.dll. */
bool ms_is_loaded(const char *name);

/* Finds the object that holds an address. */
bool ms_object_at(uintptr_t address, ms_object *object);

/* Keeps the object loaded for good. */
void ms_object_pin(const ms_object *object);

static inline bool ms_object_holds(const ms_object *object, uintptr_t address) {
    return address >= object->start && address < object->end;
}

/* The function that the object itself exports under this name, or null. */
void *ms_object_function(const ms_object *object, const char *name);

/* What the name means to the object, among its dependencies; for null, to the global scope. */
void *ms_object_resolve(const ms_object *object, const char *name);

/* A pointer through which an object calls a function by name. */
typedef struct ms_slot {
    const char *name;
    uintptr_t *address;
    size_t cursor;
} ms_slot;

static inline uintptr_t ms_slot_target(const ms_slot *slot) {
    return __atomic_load_n(slot->address, __ATOMIC_RELAXED);
}

/* Steps through the slots of PROJ's C functions, from a zeroed *slot, until false. */
bool ms_object_next_slot(const ms_object *object, ms_slot *slot);

#endif
