/*
 * Preloaded, or linked ahead of PROJ, the module is expected to work with no call from anyone. A
 * PROJ that calls its own functions directly would never reach a hook, so it is attached now.
 */
#include "plugin/crs/codes.h"
#include "plugin/hooks.h"
#include "plugin/linux/projinfo.h"

__attribute__((constructor)) static void attach_if_preloaded(int argc, char **argv) {
    const ms_hook *first = ms_module_routes.hooks;
    if (ms_object_resolve(NULL, first->name) != (void *)first->plain)
        return;
    ms_offer_codes(true);
    ms_attach_new_copies(&ms_module_routes);
    ms_prepare_projinfo(ms_host_from(ms_first_copy()), argc, argv);
}
