#include "catalogue/aux_db.h"

#include "core/text.h"
#include "platform/environment.h"
#include "platform/file.h"
#include "platform/path.h"

#include <modster/module.h>

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static atomic_bool asked;

/* The built-in maps may be those of another prefix. Another user's store is not ours. */
static bool is_ours(const char *path, size_t length, const char *store) {
    static const char ending[] = "/modster/catalogue.db";
    size_t tail = strlen(ending);
    return (length >= tail && strncmp(path + length - tail, ending, tail) == 0) ||
           (store && strlen(store) == length && strncmp(path, store, length) == 0);
}

/* The present value without our files; null if memory ran out. */
static char *users_list(void) {
    const char *present = ms_variable("PROJ_AUX_DB");
    char *kept = calloc(present ? strlen(present) + 2 : 1, 1), *end = kept;
    char *store = modster_path(MODSTER_FILE_DESIGNS);
    for (const char *path = present; kept && path;) {
        size_t length = strcspn(path, MS_LIST_SEPARATOR);
        if (!is_ours(path, length, store)) {
            end = mempcpy(end, path, length);
            *end++ = *MS_LIST_SEPARATOR;
        }
        path = path[length] ? path + length + 1 : NULL;
    }
    if (end != kept)
        end[-1] = '\0';
    free(store);
    return kept;
}

void ms_clean_aux_db(void) {
    const char *present = ms_variable("PROJ_AUX_DB");
    char *kept = present ? users_list() : NULL;
    char *wanted =
        kept && asked && strstr(present, "/modster/catalogue.db") ? modster_aux_db() : NULL;
    const char *value = wanted ? wanted : kept;
    if (value && strcmp(value, present) != 0)
        ms_set_variable("PROJ_AUX_DB", *value ? value : NULL);
    free(wanted);
    free(kept);
}

char *modster_aux_db(void) {
    asked = true;
    char *list = users_list(), *path = modster_path(MODSTER_FILE_CATALOGUE);
    /* PROJ gives up on its whole database if it cannot open one file of the list. */
    if (list && path && !strpbrk(path, MS_LIST_SEPARATOR) && ms_can_read(path) &&
        !ms_is_switched_on("MODSTER_NO_CODES")) {
        char *users = list;
        if (asprintf(&list, "%s%s%s", users, *users ? MS_LIST_SEPARATOR : "", path) < 0)
            list = NULL;
        free(users);
    }
    free(path);
    return list;
}
