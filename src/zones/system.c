#include "zones/system.h"

#include "core/error.h"
#include "engines/gdal_scope.h"
#include "measure/tissot.h"
#include "support/text_buffer.h"
#include "zones/dissolve.h"

#include <math.h>
#include <stdlib.h>

modster_status ms_system_create(const ms_districts *districts, int count, ms_system *system) {
    *system = (ms_system){.zone = calloc((size_t)count, sizeof *system->zone),
                          .zone_of = calloc((size_t)districts->count, sizeof *system->zone_of)};
    system->count = system->zone ? count : 0;
    return system->zone && system->zone_of ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

void ms_system_free(ms_system *system) {
    for (int i = 0; i < system->count; i++) {
        free(system->zone[i].name);
        modster_crs_destroy(system->zone[i].crs);
        modster_region_destroy(system->zone[i].region);
    }
    free(system->zone);
    free(system->zone_of);
    *system = (ms_system){0};
}

static void add_totals(const ms_districts *districts, const ms_contacts *contacts,
                       ms_system *system) {
    const ms_datum *datum = &districts->region->datum;
    for (int i = 0; i < districts->count; i++) {
        const ms_district *d = &districts->at[i];
        if (system->zone_of[i] < 0)
            continue;
        double N, M;
        ms_radii(datum->a, datum->es, (d->box.south + d->box.north) / 2, &N, &M);
        ms_zone *zone = &system->zone[system->zone_of[i]];
        zone->area += d->area * N * M;
        zone->places += d->places;
        zone->people += d->people;
    }
    for (size_t i = 0; i < contacts->count; i++) {
        int a = system->zone_of[contacts->at[i].a], b = system->zone_of[contacts->at[i].b];
        system->border += a != b && a >= 0 && b >= 0 ? contacts->at[i].length : 0;
    }
}

modster_status ms_system_outline(const ms_districts *districts, const ms_contacts *contacts,
                                 ms_system *system) {
    add_totals(districts, contacts, system);
    ms_gdal_scope gdal;
    ms_gdal_begin(&gdal);
    bool good = true;
    for (int i = 0; i < system->count && good; i++) {
        ms_zone *zone = &system->zone[i];
        char *name = ms_format("%s zone %d, %s", districts->region->name, i + 1, zone->name);
        zone->region = name ? ms_region_part(districts->region, name) : NULL;
        free(name);
        if (zone->region) {
            /* Many zones are small ones, and need fewer samples each. */
            zone->region->detail = (int)fmax(128, fmin(1024, 20000.0 / system->count));
            system->in_pieces |=
                !ms_dissolve(districts, contacts, system->zone_of, i, &zone->region->paths);
        }
        good = zone->region && !zone->region->paths.failed;
    }
    ms_gdal_end(&gdal);
    return good ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

static void add_averages(const ms_averages *part, double share, ms_averages *whole) {
    whole->mean += share * part->mean;
    whole->rms = sqrt(whole->rms * whole->rms + share * part->rms * part->rms);
    for (int band = 0; band < MS_BANDS; band++)
        whole->within[band] += share * part->within[band];
}

static void add_distortion(const ms_zone *zone, ms_zone *whole) {
    const ms_distortion *part = &zone->distortion;
    ms_distortion *d = &whole->distortion;
    d->least = part->least.scale < d->least.scale ? part->least : d->least;
    d->greatest = part->greatest.scale > d->greatest.scale ? part->greatest : d->greatest;
    d->error = (d->greatest.scale - d->least.scale) / (d->greatest.scale + d->least.scale);
    d->worst = fmax(d->worst, part->worst);
    d->band = part->band;
    d->angle = fmax(d->angle, part->angle);
    add_averages(&part->area, zone->area / whole->area, &d->area);
    d->share[MS_AREA] += zone->area / whole->area * part->share[MS_AREA];
    if (!part->weighted)
        return;
    add_averages(&part->people, zone->people / whole->people, &d->people);
    d->share[MS_PLACES] += zone->places / whole->places * part->share[MS_PLACES];
    d->share[MS_PEOPLE] += zone->people / whole->people * part->share[MS_PEOPLE];
}

ms_zone ms_system_whole(const ms_system *system) {
    ms_zone whole = {.distortion = {.least.scale = HUGE_VAL}};
    const ms_zone *end = system->zone + system->count;
    for (const ms_zone *zone = system->zone; zone < end; zone++) {
        whole.area += zone->area;
        whole.places += zone->places;
        whole.people += zone->people;
    }
    whole.distortion.weighted = whole.people > 0;
    if (!whole.distortion.weighted)
        whole.distortion.share[MS_PLACES] = whole.distortion.share[MS_PEOPLE] = NAN;
    for (const ms_zone *zone = system->zone; zone < end; zone++)
        add_distortion(zone, &whole);
    return whole;
}

bool ms_zone_meets(const ms_zone *zone, const ms_band *band) {
    return ms_least_margin(band, zone->distortion.share) >= 0;
}
