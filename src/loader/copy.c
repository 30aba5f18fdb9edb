#include "loader/copy.h"

#include <stdio.h>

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
    if (ms_object_function(object, "proj_list_operations"))
        return "";
    return ms_object_function(object, MS_RENAMED "proj_list_operations") ? MS_RENAMED : NULL;
}

bool ms_is_new_copy(const ms_object *object) {
    return prefix_of(object) && !ms_copy_at(object->start);
}

void ms_copy_init(ms_copy *copy, const ms_object *object) {
    *copy = (ms_copy){.object = *object, .prefix = prefix_of(object), .method = "none"};
}

void ms_copy_publish(ms_copy *copy) {
    ms_copy *_Atomic *link = &first_copy;
    while (*link)
        link = &(*link)->next;
    *link = copy;
}

void *ms_copy_symbol(const ms_copy *copy, const char *name) {
    char full[128];
    snprintf(full, sizeof full, "%s%s", copy->prefix, name);
    return ms_object_function(&copy->object, full);
}

/* As the loader would: the global scope first, then the caller's own dependencies. */
ms_copy *ms_copy_called_from(uintptr_t caller) {
    ms_copy *copy = ms_copy_at(caller);
    if (copy || !first_copy || !first_copy->next)
        return copy ? copy : first_copy;

    copy = ms_copy_at((uintptr_t)ms_object_resolve(NULL, "proj_create"));
    ms_object object;
    if (!copy && ms_object_at(caller, &object)) {
        copy = ms_copy_at((uintptr_t)ms_object_resolve(&object, "proj_create"));
        if (!copy)
            copy = ms_copy_at((uintptr_t)ms_object_resolve(&object, MS_RENAMED "proj_create"));
    }
    return copy ? copy : first_copy;
}
