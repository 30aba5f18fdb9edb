/* Where the module's files are. All is relative to the library, so a prefix can be moved. */
#include "platform/environment.h"
#include "platform/file.h"
#include "platform/library.h"
#include "platform/path.h"

#include <modster/module.h>

#include <stdio.h>
#include <stdlib.h>

/* A path from the library's own folder. */
static char *beside_library(const char *name) {
    char *file = ms_file_holding((const void *)beside_library);
    char *path = file ? ms_path_beside(file, name) : NULL;
    free(file);
    return path;
}

static char *catalogue_path(void) {
    char *path = beside_library(MODSTER_LIB_TO_DATA "/catalogue.db");
    char *plain = path ? ms_real_path(path) : NULL;
    free(plain ? path : NULL);
    return plain ? plain : path;
}

static char *designs_path(void) {
    char *folder = ms_user_data_folder(), *path = NULL;
    if (folder && asprintf(&path, "%s/modster/designs.db", folder) < 0)
        path = NULL;
    free(folder);
    return path;
}

char *modster_path(modster_file file) {
    switch (file) {
    case MODSTER_FILE_LIBRARY:
        return beside_library(MODSTER_SONAME); /* a name that outlives an upgrade */
    case MODSTER_FILE_CATALOGUE:
        return catalogue_path();
    case MODSTER_FILE_DESIGNS:
        return designs_path();
    }
    return NULL;
}
