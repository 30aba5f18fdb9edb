#include <modster/zones.h>

#include "catalogue/code.h"
#include "core/error.h"
#include "core/text.h"
#include "report/report.h"
#include "settings/settings.h"
#include "support/text_buffer.h"
#include "zones/choose.h"
#include "zones/existing.h"
#include "zones/features.h"
#include "zones/folder.h"
#include "zones/overlaps.h"
#include "zones/picture.h"
#include "zones/system_report.h"

#include <modster/catalogue.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct modster_zones {
    ms_districts districts;
    ms_system own, existing;
};

static modster_status design(ms_zones_request *request, modster_zones *z, modster_report *report) {
    const modster_settings *settings = request->settings;
    ms_contacts contacts = {0};
    modster_status status = ms_districts_read(settings, &z->districts);
    if (status == MODSTER_OK)
        status = ms_zones_request_complete(z->districts.region, request);
    if (status == MODSTER_OK)
        status = ms_districts_sample(settings, &z->districts);
    if (status == MODSTER_OK)
        status = ms_check_overlaps(&z->districts, settings);
    if (status == MODSTER_OK)
        status = ms_find_contacts(&z->districts, settings, &contacts);
    if (status == MODSTER_OK && ms_setting(settings, "existing"))
        status = ms_measure_existing(&z->districts, &contacts, &request->design, &z->existing);
    if (status == MODSTER_OK)
        status = ms_choose_system(&z->districts, &contacts, request, &z->own);
    if (status == MODSTER_OK)
        ms_report_systems(report, &z->districts, request, &z->own, &z->existing);
    free(contacts.at);
    return status;
}

modster_status modster_zones_design(const modster_settings *settings, modster_zones **zones,
                                    modster_report **report) {
    *zones = calloc(1, sizeof **zones);
    *report = ms_report_create();
    ms_zones_request request;
    modster_status status = ms_zones_request_read(settings, &request);
    if (status == MODSTER_OK)
        status = *zones ? design(&request, *zones, *report) : MS_OUT_OF_MEMORY();
    ms_zones_request_free(&request);
    status = ms_report_finish(status, report);
    if (status != MODSTER_OK) {
        modster_zones_destroy(*zones);
        *zones = NULL;
    }
    return status;
}

void modster_zones_destroy(modster_zones *zones) {
    if (!zones)
        return;
    ms_system_free(&zones->own);
    ms_system_free(&zones->existing);
    ms_districts_free(&zones->districts);
    free(zones);
}

const modster_crs *modster_zones_crs(const modster_zones *zones, size_t index) {
    return index < (size_t)zones->own.count ? zones->own.zone[index].crs : NULL;
}

const modster_region *modster_zones_region(const modster_zones *zones, size_t index) {
    return index < (size_t)zones->own.count ? zones->own.zone[index].region : NULL;
}

modster_status modster_zones_check(const char *form, const modster_settings *settings,
                                   const char *path) {
    if (strcmp(form, "features") == 0)
        return ms_check_features(path, settings);
    if (strcmp(form, "plot") == 0)
        return ms_check_system_picture(path, settings);
    if (strcmp(form, "prj") == 0)
        return ms_check_prj_folder(path, settings);
    if (strcmp(form, "sheets") == 0)
        return ms_check_folder(path);
    return MS_FAIL(MODSTER_BAD_SETTING,
                   "zones have no form %.100s; expected features, plot, prj or sheets", form);
}

modster_status modster_zones_write(const modster_zones *zones, const char *form,
                                   const modster_settings *settings, const char *path) {
    modster_status status = modster_zones_check(form, settings, path);
    if (status != MODSTER_OK)
        return status;
    if (strcmp(form, "features") == 0)
        return ms_write_features(&zones->own, path, settings);
    if (strcmp(form, "plot") == 0)
        return ms_draw_systems(&zones->districts, &zones->own, &zones->existing, settings, path);
    return (strcmp(form, "prj") == 0 ? ms_write_prj_files : ms_write_sheets)(&zones->own, settings,
                                                                             path);
}

/* Whether a saved code is CODE-N, where N is above the count. */
static bool is_beyond(const char *saved, const char *code, int count) {
    const char *dash = strrchr(saved, '-');
    long number = dash ? strtol(dash + 1, NULL, 10) : 0;
    char *own = number > count ? ms_format("%s-%ld", code, number) : NULL;
    bool beyond = own && ms_same_name(own, saved);
    free(own);
    return beyond;
}

static void warn_of_older_codes(const char *code, int count, const modster_settings *settings) {
    modster_report *list;
    modster_catalogue_list_readable(&list);
    ms_buffer older = {0};
    for (int i = 0; list; i++) {
        char key[32];
        snprintf(key, sizeof key, "%d.code", i);
        const char *saved = modster_report_string(list, key);
        if (!saved)
            break;
        if (is_beyond(ms_without_authority(saved), ms_without_authority(code), count))
            ms_buffer_add(&older, "%s%s", older.text ? ", " : "", saved);
    }
    if (older.text)
        ms_warn(settings,
                "some codes of an earlier system are still saved; use modster remove on each that "
                "you no longer need: %s",
                older.text);
    free(older.text);
    modster_report_destroy(list);
}

modster_status modster_zones_save(const modster_zones *zones, const char *code, bool replace,
                                  const modster_settings *settings) {
    modster_status status = MODSTER_OK;
    for (int saving = 0; saving < 2; saving++) {
        for (int i = 0; i < zones->own.count && status == MODSTER_OK; i++) {
            char *own = ms_format("%s-%d", code, i + 1);
            status = !own ? MS_OUT_OF_MEMORY()
                     : saving
                         ? modster_catalogue_save(own, zones->own.zone[i].crs, replace, settings)
                         : modster_catalogue_check(own, replace);
            free(own);
        }
    }
    if (status == MODSTER_OK)
        warn_of_older_codes(code, zones->own.count, settings);
    return status;
}
