#include "catalogue/aux_db.h"
#include "core/error.h"
#include "plugin/crs/codes.h"
#include "plugin/hooks.h"
#include "plugin/probe.h"

#include <modster/module.h>

static const char *path_of(const ms_host *host) {
    return *host->copy.object.path ? host->copy.object.path : "the program itself";
}

modster_status modster_register_operations(void) {
    if (!modster_kernel())
        return MODSTER_INVALID_PARAMETER;
    ms_attach_later_objects(&ms_module_routes);
    ms_clean_aux_db();
    ms_attach_new_copies(&ms_module_routes);
    if (!ms_first_copy())
        return MS_FAIL(MODSTER_NO_PROJ, "this process has not loaded PROJ as a shared library");
    ms_attach_callers(&ms_module_routes);

    modster_status status = MODSTER_OK;
    for (ms_host *host = ms_host_from(ms_first_copy()); host;
         host = ms_host_from(host->copy.next)) {
        if (ms_check_host(host) && !ms_host_runs_module(host))
            host->copy.problem = "it does not take its operations from proj_list_operations";
        if (host->copy.problem)
            status = MS_FAIL(MODSTER_UNSUPPORTED_PROJ, "cannot join the PROJ in %s (%s): %s",
                             path_of(host), host->version, host->copy.problem);
    }
    return status;
}

modster_status modster_register(void) {
    ms_offer_codes(false);
    return modster_register_operations();
}

bool modster_proj(size_t index, modster_proj_info *info) {
    ms_host *host = ms_host_from(ms_first_copy());
    for (; host && index > 0; index--)
        host = ms_host_from(host->copy.next);
    if (!host)
        return false;
    bool ready = ms_check_host(host);
    *info = (modster_proj_info){path_of(host), host->version, host->copy.method, host->copy.problem,
                                ready && host->pipeline_forward};
    return true;
}
