/* Windows would not look near a plugin for a library that it is linked to, so this one looks. */
#include "hosts/gdal/module.h"

#include "platform/library.h"
#include "platform/path.h"

#include <modster/status.h>

#include <stdlib.h>

/* The one that the process has, or one that the user has copied with the plugin, or the package's.
 */
static ms_library *open_module(void) {
    static const char *const places[] = {"libmodster.dll", "../libmodster.dll"};
    ms_library *module = ms_library_loaded("modster.dll");
    char *plugin = ms_file_holding((const void *)places);
    for (size_t i = 0; plugin && !module && i < sizeof places / sizeof *places; i++) {
        char *path = ms_path_beside(plugin, places[i]);
        module = path ? ms_library_open(path, NULL) : NULL;
        free(path);
    }
    free(plugin);
    return module;
}

const char *ms_register_module(void) {
    ms_library *module = open_module();
    modster_status (*join)(void) = module ? ms_library_symbol(module, "modster_register") : NULL;
    const char *(*error)(void) = module ? ms_library_symbol(module, "modster_error") : NULL;
    if (!join || !error)
        return "libmodster.dll must be in the same folder as gdal_modster.dll";
    return join() == MODSTER_OK ? NULL : error();
}
