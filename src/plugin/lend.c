#include "plugin/lend.h"

#include "catalogue/sqlite.h"
#include "plugin/hooks.h"

#include <string.h>

void *modster_private_proj_function(ms_library *library, const char *name) {
    void *unhooked = ms_library_symbol(library, "proj_info");
    if (!unhooked)
        unhooked = ms_library_symbol(library, MS_RENAMED "proj_info");
    ms_attach_new_copies(&ms_module_routes);
    const ms_copy *copy = ms_copy_at((uintptr_t)unhooked);
    void *own = copy ? ms_copy_symbol(copy, name) : NULL;
    for (const ms_hook *hook = ms_module_routes.hooks; own && hook->name; hook++)
        if (strcmp(hook->name, name) == 0)
            return (void *)(hook->numbered[0] && copy->index < MS_NUMBERED_COPIES
                                ? hook->numbered[copy->index]
                                : hook->plain);
    return own;
}

ms_library *modster_private_sqlite_library(void) {
    return ms_sqlite_library();
}
