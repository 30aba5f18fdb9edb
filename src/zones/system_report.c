#include "zones/system_report.h"

#include "crs/datum_loss.h"
#include "design/standard/standard_map.h"
#include "measure/distortion_report.h"
#include "region/ground.h"
#include "settings/settings.h"
#include "support/text_buffer.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct writer {
    modster_report *report;
    const ms_districts *districts;
    const ms_band *band;
    const ms_system *system;
    bool designed;
} writer;

static void print_heading(const writer *w, const ms_zone *whole) {
    char within[40];
    snprintf(within, sizeof within, "%% within %.6g ppm", 1e6 * w->band->width);
    ms_report_print(w->report, "\n%-60s %s\n", w->designed ? "" : "The existing system", within);
    ms_print_label(w->report, "Zone");
    ms_report_print(w->report, " %8s %8s %8s %9s", "polygons", "km2", "RMS ppm", "worst ppm");
    for (int i = 0; i < MS_SHARES; i++)
        if (isfinite(whole->distortion.share[i]))
            ms_report_print(w->report, " %7s", ms_share_names[i]);
    ms_report_print(w->report, "%s%s\n", w->band->has_targets ? "  meets" : "",
                    w->designed ? "  map" : "");
}

/* Text alone. The row has the columns that the whole has. */
static void print_row(const writer *w, const char *label, int polygons, const ms_zone *zone,
                      const ms_zone *whole, bool met) {
    const ms_distortion *d = &zone->distortion;
    ms_print_label(w->report, label);
    ms_report_print(w->report, " %8d %8.0f %8.1f %9.1f", polygons, zone->area / 1e6,
                    1e6 * d->area.rms, 1e6 * d->worst);
    for (int i = 0; i < MS_SHARES; i++) {
        if (isfinite(d->share[i]))
            ms_report_print(w->report, " %7.1f", ms_percent(d->share[i]));
        else if (isfinite(whole->distortion.share[i]))
            ms_report_print(w->report, " %7s", "-");
    }
    if (w->band->has_targets)
        ms_report_print(w->report, " %6s", met ? "yes" : "no");
    if (w->designed && zone != whole)
        ms_report_print(w->report, "  %s", ms_family_names[zone->family]);
    ms_report_print(w->report, "\n");
}

static void write_figures(const writer *w, const ms_zone *zone, bool met) {
    ms_report_number(w->report, "area_km2", zone->area / 1e6);
    ms_write_distortion(w->report, &zone->distortion);
    if (w->band->has_targets)
        ms_report_bool(w->report, "met", met);
}

/* Returns how many there are. */
static int write_members(const writer *w, int zone) {
    int count = 0;
    for (int by_name = 0; by_name < 2; by_name++) {
        ms_report_open(w->report, by_name ? "members" : "features", '[');
        for (int i = 0; i < w->districts->count; i++) {
            if (w->system->zone_of[i] == zone && by_name)
                ms_report_string(w->report, NULL, w->districts->at[i].name);
            else if (w->system->zone_of[i] == zone)
                ms_report_number(w->report, NULL, (double)w->districts->at[i].feature);
            count += by_name && w->system->zone_of[i] == zone;
        }
        ms_report_close(w->report);
    }
    return count;
}

static int write_zone(const writer *w, int index, const ms_zone *whole) {
    const ms_zone *zone = &w->system->zone[index];
    ms_report_open(w->report, NULL, '{');
    ms_report_number(w->report, "zone", index + 1);
    ms_report_string(w->report, "name", zone->name);
    if (w->designed)
        ms_report_string(w->report, "family", ms_family_names[zone->family]);
    ms_report_string(w->report, "definition", modster_crs_definition(zone->crs));
    ms_report_string(w->report, "wkt", modster_crs_wkt(zone->crs));
    int polygons = write_members(w, index);
    write_figures(w, zone, ms_zone_meets(zone, w->band));
    ms_report_close(w->report);
    char *label =
        ms_format("%*d %s", snprintf(NULL, 0, "%d", w->system->count), index + 1, zone->name);
    print_row(w, label ? label : "", polygons, zone, whole, ms_zone_meets(zone, w->band));
    free(label);
    return polygons;
}

static void write_system(const writer *w) {
    const ms_system *system = w->system;
    ms_zone whole = ms_system_whole(system);
    int polygons = 0, meeting = 0;
    ms_report_number(w->report, "count", system->count);
    ms_report_number(w->report, "border_km", system->border / 1000);
    print_heading(w, &whole);
    ms_report_open(w->report, "zones", '[');
    for (int i = 0; i < system->count; i++) {
        polygons += write_zone(w, i, &whole);
        meeting += ms_zone_meets(&system->zone[i], w->band);
    }
    ms_report_close(w->report);
    write_figures(w, &whole, meeting == system->count);
    char label[32];
    snprintf(label, sizeof label, system->count == 1 ? "The whole" : "All %d zones", system->count);
    print_row(w, label, polygons, &whole, &whole, meeting == system->count);
    ms_report_print(w->report, "The borders between these zones are %.0f km long.\n",
                    system->border / 1000);
    if (w->band->has_targets)
        ms_report_print(w->report, "%d of the %d meet%s the shares %g, %g and %g.\n", meeting,
                        system->count, meeting == 1 ? "s" : "", 100 * w->band->target[MS_AREA],
                        100 * w->band->target[MS_PLACES], 100 * w->band->target[MS_PEOPLE]);
}

static void print_definitions(modster_report *report, const ms_system *own) {
    ms_report_print(report, "\nEach zone's eastings begin with its number:\n");
    for (int i = 0; i < own->count; i++)
        ms_report_print(report, "%*d %s\n", snprintf(NULL, 0, "%d", own->count), i + 1,
                        modster_crs_definition(own->zone[i].crs));
}

static void write_request(modster_report *report, const ms_districts *districts,
                          const ms_zones_request *request) {
    const ms_request *design = &request->design;
    const char *criterion = ms_criterion_name(design->criterion.kind);
    ms_report_print(report, "%s: zones of the family %s, %s, ", districts->region->name,
                    ms_family_names[design->family], criterion);
    if (request->borders == MS_BORDERS_LIMITED)
        ms_report_print(report, "at most %g km of border\n", request->border_limit / 1000);
    else
        ms_report_print(report, "%s borders\n",
                        request->borders == MS_BORDERS_FREE ? "free" : "short");
    ms_report_string(report, "family", ms_family_names[design->family]);
    ms_report_string(report, "criterion", criterion);
    ms_report_string(report, "units", design->unit.name ? design->unit.name : "m");
    ms_report_string(report, "crs", modster_region_crs(districts->region));
    ms_write_sampling(report, &districts->sampling, request->settings);
    if (!ms_has_ground(districts->region))
        ms_report_print(report,
                        "The distortion is that on the ellipsoid; add --dem for the ground.\n");
}

void ms_report_systems(modster_report *report, const ms_districts *districts,
                       const ms_zones_request *request, const ms_system *own,
                       const ms_system *existing) {
    const ms_band *band = &request->design.criterion.band;
    ms_report_open(report, NULL, '{');
    write_request(report, districts, request);
    write_system(&(writer){report, districts, band, own, .designed = true});
    if (existing->count > 0) {
        ms_report_open(report, "existing", '{');
        write_system(&(writer){report, districts, band, existing, .designed = false});
        ms_report_close(report);
        ms_report_print(report, "Its makers may have had finer terrain, and other aims, such as "
                                "keeping cities whole.\n");
    } else {
        ms_report_string(report, "existing", NULL);
    }
    ms_report_close(report);
    print_definitions(report, own);

    const modster_crs *first = own->zone->crs;
    ms_warn_of_datum_loss(first, modster_crs_definition(first), "a zone's PROJ string",
                          "its WKT does, and --save, --prj and --json all give that",
                          request->settings);
    if (own->in_pieces)
        ms_warn(request->settings, "GDAL could not unite the polygons, as when it lacks GEOS, so "
                                   "each zone's outline keeps the borders inside it");
}
