/*
 * A GDAL plugin with no driver: GDAL loads it at start-up, and it loads the module. It is linked to
 * no GDAL, so that one file serves every release.
 */
#include "hosts/gdal/module.h"
#include "platform/library.h"

#include <modster/status.h>

#include <stddef.h>

/* GDAL calls this by the file's name. */
MODSTER_API void GDALRegister_modster(void);

void GDALRegister_modster(void) {
    enum { WARNING = 2, APPLICATION_DEFINED = 1 }; /* GDAL's CE_Warning and CPLE_AppDefined */
    const char *failure = ms_register_module();
    if (!failure)
        return;
    ms_library *gdal = ms_library_loaded("gdal");
    void (*report)(int type, int number, const char *format, ...);
    *(void **)&report = gdal ? ms_library_symbol(gdal, "CPLError") : NULL;
    if (report)
        report(WARNING, APPLICATION_DEFINED, "modster: %s; run modster doctor", failure);
}
