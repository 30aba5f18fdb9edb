#include "catalogue/lookup.h"

#include "catalogue/store.h"
#include "core/error.h"
#include "core/text.h"

#include <stdlib.h>
#include <string.h>

static const modster_entry BUILT_IN[] = {
#include "maps.inc" /* share/catalogue/maps.sql, as C */
};
enum { BUILT_IN_COUNT = sizeof BUILT_IN / sizeof *BUILT_IN };

modster_status modster_each_entry(modster_entry_visitor *visit, void *data) {
    for (size_t i = 0; i < BUILT_IN_COUNT; i++)
        visit(&BUILT_IN[i], data);
    return ms_store_read(NULL, visit, data);
}

modster_status modster_private_find_entry(const char *code, modster_entry_visitor *visit,
                                          void *data) {
    for (size_t i = 0; i < BUILT_IN_COUNT; i++) {
        if (ms_same_name(BUILT_IN[i].code, code)) {
            visit(&BUILT_IN[i], data);
            return MODSTER_OK;
        }
    }
    return ms_store_read(code, visit, data);
}

static const modster_entry *built_in_named(const char *name) {
    for (size_t i = 0; i < BUILT_IN_COUNT; i++)
        if (ms_same_name(BUILT_IN[i].name, name))
            return &BUILT_IN[i];
    return NULL;
}

bool ms_is_entry_name(const char *text) {
    static const char ending[] = " / " MS_DESIGN_TITLE;
    size_t length = strlen(text), tail = strlen(ending);
    return (length > tail && ms_same_name(text + length - tail, ending)) || built_in_named(text);
}

typedef struct namesakes {
    const char *name;
    char *first_code;
    int count;
} namesakes;

static void count_namesake(const modster_entry *entry, void *data) {
    namesakes *found = data;
    if (ms_same_name(entry->name, found->name) && found->count++ == 0)
        found->first_code = strdup(entry->code);
}

modster_status ms_code_named(const char *name, char **code) {
    namesakes found = {.name = name};
    const modster_entry *built_in = built_in_named(name);
    modster_status status = MODSTER_OK;
    if (built_in)
        count_namesake(built_in, &found);
    else
        status = ms_store_read(NULL, count_namesake, &found);
    if (status == MODSTER_OK && found.count != 1)
        status = MS_FAIL(MODSTER_NOT_FOUND, "%s named %.200s; modster list shows the codes",
                         found.count ? "several saved designs are" : "no saved design is", name);
    if (status == MODSTER_OK && !found.first_code)
        status = MS_OUT_OF_MEMORY();
    if (status != MODSTER_OK)
        free(found.first_code);
    *code = status == MODSTER_OK ? found.first_code : NULL;
    return status;
}
