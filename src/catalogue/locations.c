/* Where the module's files are. All is relative to the library, so a prefix can be moved. */
#include <modster/module.h>

#include <dlfcn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

__attribute__((format(printf, 1, 2))) static char *formatted(const char *format, ...) {
    char *text;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return length < 0 ? NULL : text;
}

/* A path from the library's own folder. */
static char *beside_library(const char *name) {
    Dl_info self;
    char *file = dladdr((void *)beside_library, &self) ? realpath(self.dli_fname, NULL) : NULL;
    char *path = file ? formatted("%.*s/%s", (int)(strrchr(file, '/') - file), file, name) : NULL;
    free(file);
    return path;
}

static char *catalogue_path(void) {
    char *path = beside_library(MODSTER_LIB_TO_DATA "/catalogue.db");
    char *plain = path ? realpath(path, NULL) : NULL;
    free(plain ? path : NULL);
    return plain ? plain : path;
}

static char *designs_path(void) {
    const char *data = getenv("XDG_DATA_HOME"), *home = getenv("HOME");
    if (data && *data == '/')
        return formatted("%s/modster/designs.db", data);
    return home && *home == '/' ? formatted("%s/.local/share/modster/designs.db", home) : NULL;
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
