/* A GDAL plugin with no driver: GDAL loads it at start-up, and it loads the module. */
#include <modster/module.h>

#include <cpl_error.h>
#include <cpl_string.h>
#include <ogr_srs_api.h>

#include <stdlib.h>

static void add_paths(char ***paths, const char *list) {
    char **more = CSLTokenizeString2(list ? list : "", ":", 0);
    for (char **path = more; path && *path; path++)
        if (CSLFindStringCaseSensitive(*paths, *path) < 0)
            *paths = CSLAddString(*paths, *path);
    CSLDestroy(more);
}

/* GDAL calls this by the file's name. */
MODSTER_API void GDALRegister_modster(void);

void GDALRegister_modster(void) {
    if (modster_register() != MODSTER_OK)
        CPLError(CE_Warning, CPLE_AppDefined, "modster: %s; run modster doctor", modster_error());

    /* GDAL's list replaces PROJ_AUX_DB, so it must hold what the user has put in either. */
    char **paths = OSRGetPROJAuxDbPaths(), *ours = modster_aux_db();
    add_paths(&paths, ours);
    if (paths)
        OSRSetPROJAuxDbPaths((const char *const *)paths);
    CSLDestroy(paths);
    free(ours);
}
