#include "catalogue/lookup.h"

#include "catalogue/store.h"
#include "core/text.h"

#include <stddef.h>

static const ms_entry BUILT_IN[] = {
#include "maps.inc" /* share/catalogue/maps.sql, as C */
};
enum { BUILT_IN_COUNT = sizeof BUILT_IN / sizeof *BUILT_IN };

modster_status modster_private_each_entry(ms_entry_visitor *visit, void *data) {
    for (size_t i = 0; i < BUILT_IN_COUNT; i++)
        visit(&BUILT_IN[i], data);
    return ms_store_read(NULL, visit, data);
}

modster_status modster_private_find_entry(const char *code, ms_entry_visitor *visit, void *data) {
    for (size_t i = 0; i < BUILT_IN_COUNT; i++) {
        if (ms_same_name(BUILT_IN[i].code, code)) {
            visit(&BUILT_IN[i], data);
            return MODSTER_OK;
        }
    }
    return ms_store_read(code, visit, data);
}
