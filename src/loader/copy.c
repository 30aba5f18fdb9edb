#include "loader/copy.h"

#include <stdio.h>
#include <string.h>

static ms_copy *_Atomic first_copy;

ms_copy *ms_first_copy(void) {
    return first_copy;
}

ms_copy *ms_copy_at(uintptr_t address) {
    ms_copy *copy = first_copy;
    while (copy && !ms_object_holds(&copy->object, address))
        copy = copy->next;
    return copy;
}

/* What comes before the names of the object's functions; null if it is no PROJ. */
static const char *prefix_of(const ms_object *object) {
    if (ms_object_function(object, "modster_register"))
        return NULL;
    if (ms_object_function(object, MS_RENAMED "proj_create"))
        return MS_RENAMED;
    return ms_object_function(object, "proj_create") ? "" : NULL;
}

bool ms_is_new_copy(const ms_object *object) {
    return prefix_of(object) && !ms_copy_at(object->start);
}

void ms_copy_init(ms_copy *copy, const ms_object *object) {
    *copy = (ms_copy){.object = *object, .prefix = prefix_of(object), .method = "none"};
}

void ms_copy_publish(ms_copy *copy) {
    ms_copy *_Atomic *link = &first_copy;
    for (; *link; copy->index++)
        link = &(*link)->next;
    *link = copy;
}

void *ms_copy_symbol(const ms_copy *copy, const char *name) {
    char full[128];
    snprintf(full, sizeof full, "%s%s", copy->prefix, name);
    void *symbol = ms_object_function(&copy->object, full);
    /* The renaming can miss a new function. */
    return symbol ? symbol : ms_object_function(&copy->object, name);
}

ms_copy *ms_copy_bound_to(const ms_slot *slot) {
    uintptr_t target = ms_slot_target(slot);
    ms_copy *copy = ms_copy_at(target);
    return copy && (uintptr_t)ms_object_function(&copy->object, slot->name) == target ? copy : NULL;
}

/* By a function that the module does not export. A null object stands for the global scope. */
static uintptr_t address_in_scope(const ms_object *object, const char *prefix) {
    const char *name = *prefix ? MS_RENAMED "proj_context_destroy" : "proj_context_destroy";
    return (uintptr_t)ms_object_resolve(object, name);
}

static ms_copy *copy_in_scope(const ms_object *object, const char *prefix) {
    return ms_copy_at(address_in_scope(object, prefix));
}

bool ms_is_global_copy(const ms_object *object) {
    return ms_object_holds(object, address_in_scope(NULL, prefix_of(object)));
}

/* What the loader has done for its other calls; else what it would do, the global scope first. */
ms_copy *ms_copy_used_by(const ms_object *object, const char *prefix) {
    for (ms_slot slot = {0}; ms_object_next_slot(object, &slot);) {
        ms_copy *copy = ms_copy_bound_to(&slot);
        if (copy && strcmp(copy->prefix, prefix) == 0)
            return copy;
    }
    ms_copy *copy = copy_in_scope(NULL, prefix);
    if (!copy)
        copy = copy_in_scope(object, prefix);
    return copy || *prefix ? copy : copy_in_scope(object, MS_RENAMED);
}

ms_copy *ms_copy_called_from(uintptr_t caller, const char *prefix) {
    ms_copy *copy = first_copy;
    if (!copy || !copy->next)
        return copy;
    ms_object object;
    ms_copy *used = ms_object_at(caller, &object) ? ms_copy_used_by(&object, prefix) : NULL;
    for (ms_copy *later = copy->next; later; later = later->next)
        if (strcmp(later->prefix, prefix) == 0)
            copy = later;
    return used ? used : copy;
}
