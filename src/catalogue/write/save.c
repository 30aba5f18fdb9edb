/* Saving and removing designs. */
#include "catalogue/code.h"
#include "catalogue/lookup.h"
#include "catalogue/write/transaction.h"
#include "core/angle.h"
#include "core/error.h"
#include "core/text.h"
#include "crs/crs.h"
#include "settings/settings.h"

#include <modster/catalogue.h>

#include <stdio.h>
#include <string.h>

enum { LONGEST_CODE = 64 };

/* The map that a code means at present. */
typedef struct holder {
    char code[LONGEST_CODE + 1]; /* as it was saved; empty if there is no such map */
    bool saved;
} holder;

static void note_holder(const modster_entry *entry, void *data) {
    holder *h = data;
    snprintf(h->code, sizeof h->code, "%s", entry->code);
    h->saved = entry->saved;
}

static modster_status check_spelling(const char *code) {
    size_t length = strspn(code, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
                                 "0123456789_-");
    if (length == 0 || length > LONGEST_CODE || code[length] || strchr("0123456789_-", *code))
        return MS_FAIL(MODSTER_BAD_SETTING,
                       "cannot save as \"%.200s\": a name is a letter, then up to 63 letters, "
                       "digits, _ or -",
                       code);
    return MODSTER_OK;
}

static modster_status check_vacancy(const char *code, bool replace, holder *h) {
    *h = (holder){0};
    modster_status status = check_spelling(code);
    if (status == MODSTER_OK)
        status = modster_private_find_entry(code, note_holder, h);
    if (status != MODSTER_OK)
        return status == MODSTER_NOT_FOUND ? MODSTER_OK : status;
    if (!h->saved)
        return MS_FAIL(MODSTER_EXISTS, "MODSTER:%s is built in; choose another name", h->code);
    if (!replace)
        return MS_FAIL(MODSTER_EXISTS, "MODSTER:%s exists; add --force to replace it", h->code);
    return MODSTER_OK;
}

modster_status modster_catalogue_check(const char *code, bool replace) {
    holder unused;
    return check_vacancy(ms_without_authority(code), replace, &unused);
}

/* Without the last digit's noise, which the trip through radians leaves. */
static double degrees(double radians) {
    return round(radians / MS_DEGREE * 1e10) / 1e10;
}

static modster_entry entry_for(const char *code, const modster_crs *crs) {
    const char *name = modster_crs_name(crs), *remark = proj_get_remarks(crs->object);
    const modster_bounds *b = &crs->bounds;
    return (modster_entry){.code = code,
                           .name = name ? name : code,
                           .description = remark ? remark : "",
                           .definition = modster_crs_wkt(crs),
                           .area = crs->area ? crs->area : "World.",
                           .west = crs->area ? degrees(b->west) : -180,
                           .south = crs->area ? degrees(b->south) : -90,
                           .east = crs->area ? degrees(b->east) : 180,
                           .north = crs->area ? degrees(b->north) : 90};
}

modster_status modster_catalogue_save(const char *code, const modster_crs *crs, bool replace,
                                      const modster_settings *settings) {
    code = ms_without_authority(code);
    holder old;
    modster_status status = check_vacancy(code, replace, &old); /* before any file is made */
    if (status != MODSTER_OK)
        return status;
    if (!modster_crs_wkt(crs))
        return MS_FAIL(MODSTER_BAD_CRS, "PROJ cannot make a CRS of %.200s, so it cannot be saved",
                       modster_crs_definition(crs));

    ms_transaction t = ms_transaction_begin();
    if (t.status == MODSTER_OK)
        t.status = check_vacancy(code, replace, &old); /* another writer may have come first */
    if (*old.code)
        ms_transaction_delete(&t, old.code);
    modster_entry entry = entry_for(code, crs);
    ms_transaction_insert(&t, &entry);
    status = ms_transaction_end(&t);
    if (status == MODSTER_OK && *old.code)
        ms_warn(settings,
                "MODSTER:%s is replaced, so points will move in files that hold only its name, "
                "such as GeoJSON and GML",
                old.code);
    return status;
}

modster_status modster_catalogue_remove(const char *code) {
    holder old = {0};
    modster_status status =
        modster_private_find_entry(ms_without_authority(code), note_holder, &old);
    if (status != MODSTER_OK)
        return status;
    if (!old.saved)
        return MS_FAIL(MODSTER_NOT_FOUND, "MODSTER:%s is built in, and cannot be removed",
                       old.code);
    ms_transaction t = ms_transaction_begin();
    ms_transaction_delete(&t, old.code);
    return ms_transaction_end(&t);
}
