/* Where the module's files are. All is relative to the library, so a prefix can be moved. */
#include "core/text.h"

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

static bool is_listed(const char *list, const char *path) {
    size_t length = strlen(path);
    for (const char *at = list; (at = strstr(at, path)); at++)
        if ((at == list || at[-1] == ':') && (at[length] == '\0' || at[length] == ':'))
            return true;
    return false;
}

/* PROJ gives up on its whole database if it cannot open one file of the list. */
static bool is_database(const char *path) {
    char start[16] = "";
    FILE *file = path && !strchr(path, ':') ? fopen(path, "rbe") : NULL;
    if (!file)
        return false;
    bool read = fread(start, sizeof start, 1, file) == 1;
    fclose(file);
    return read && memcmp(start, "SQLite format 3", sizeof start) == 0;
}

char *modster_aux_db(void) {
    const char *present = getenv("PROJ_AUX_DB");
    char *list = strdup(present ? present : "");
    if (ms_is_switched_on("MODSTER_NO_CODES"))
        return list;
    for (int file = MODSTER_FILE_CATALOGUE; list && file <= MODSTER_FILE_DESIGNS; file++) {
        char *path = modster_path((modster_file)file);
        if (is_database(path) && !is_listed(list, path)) {
            char *longer = formatted("%s%s%s", list, *list ? ":" : "", path);
            free(list);
            list = longer;
        }
        free(path);
    }
    return list;
}
