#include "zones/existing.h"

#include "core/error.h"
#include "measure/crs_distortion.h"
#include "settings/settings.h"
#include "support/text_buffer.h"

#include <string.h>

/* Numbers the zones in the order of their values, as codes run. Returns how many there are. */
static int group_by_value(const ms_districts *districts, int *zone_of) {
    for (int i = 0; i < districts->count; i++)
        zone_of[i] = -1;
    for (int count = 0;; count++) {
        const char *least = NULL;
        for (int i = 0; i < districts->count; i++) {
            const char *value = districts->at[i].existing;
            if (value && zone_of[i] < 0 && (!least || strverscmp(value, least) < 0))
                least = value;
        }
        if (!least)
            return count;
        for (int i = 0; i < districts->count; i++)
            if (districts->at[i].existing && strcmp(districts->at[i].existing, least) == 0)
                zone_of[i] = count;
    }
}

static modster_status blame(modster_status status, const ms_district *d) {
    if (status != MODSTER_BAD_CRS)
        return status;
    return MS_FAIL(status, "--existing: for %s, %.800s", d->region->name, modster_error());
}

static const ms_district *first_of(const ms_districts *districts, const ms_system *system,
                                   int zone) {
    int i = 0;
    while (system->zone_of[i] != zone)
        i++;
    return &districts->at[i];
}

static modster_status open_zone(const ms_district *d, const modster_settings *settings,
                                ms_zone *zone) {
    modster_status status = modster_crs_open(d->existing, settings, &zone->crs);
    if (status != MODSTER_OK)
        return blame(status, d);
    const char *name = modster_crs_name(zone->crs);
    if (name && strstr(name, " / ")) /* what comes before is the datum */
        name = strstr(name, " / ") + 3;
    zone->name = ms_format("%s", name ? name : d->name ? d->name : d->region->name);
    return zone->name ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

static modster_status measure_zone(const ms_band *band, ms_zone *zone) {
    ms_sampling sampling;
    modster_status status = ms_sampling_create(zone->region, (ms_margin){0}, NULL, &sampling);
    if (status == MODSTER_OK)
        status = ms_measure_crs(zone->crs, &sampling, band->width, NULL, &zone->distortion);
    ms_sampling_free(&sampling);
    return status;
}

modster_status ms_measure_existing(const ms_districts *districts, const ms_contacts *contacts,
                                   const ms_request *request, ms_system *system) {
    const modster_settings *settings = request->settings;
    modster_status status = ms_system_create(districts, districts->count, system);
    if (status != MODSTER_OK)
        return status;
    system->count = group_by_value(districts, system->zone_of);
    if (system->count == 0)
        return MS_FAIL(MODSTER_BAD_REGION, "--existing %.100s: no polygon has a value of it",
                       ms_setting(settings, "existing"));
    int missing = 0;
    for (int i = 0; i < districts->count; i++)
        missing += system->zone_of[i] < 0;
    if (missing > 0)
        ms_warn(settings,
                "the existing system was measured without the %d polygon%s with no %.100s", missing,
                missing == 1 ? "" : "s", ms_setting(settings, "existing"));
    for (int i = 0; i < system->count && status == MODSTER_OK; i++)
        status = open_zone(first_of(districts, system, i), settings, &system->zone[i]);
    if (status == MODSTER_OK)
        status = ms_system_outline(districts, contacts, system);
    for (int i = 0; i < system->count && status == MODSTER_OK; i++) {
        status = ms_progress(settings, "measuring the existing zones", (double)i / system->count);
        if (status == MODSTER_OK)
            status = blame(measure_zone(&request->criterion.band, &system->zone[i]),
                           first_of(districts, system, i));
    }
    return status;
}
