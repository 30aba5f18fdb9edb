/* A GDAL plugin with no driver: GDAL loads it at start-up, and it loads the module. */
#include <modster/module.h>

#include <cpl_error.h>

/* GDAL calls this by the file's name. */
MODSTER_API void GDALRegister_modster(void);

void GDALRegister_modster(void) {
    if (modster_register() != MODSTER_OK)
        CPLError(CE_Warning, CPLE_AppDefined, "modster: %s; run modster doctor", modster_error());
}
