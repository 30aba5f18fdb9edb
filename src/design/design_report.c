#include "design/design_report.h"

#include "core/angle.h"
#include "design/verdict.h"
#include "measure/band_report.h"
#include "measure/distortion_report.h"
#include "region/ground.h"
#include "settings/settings.h"

#include <stdio.h>

static void write_heading(modster_report *report, const ms_task *task, const ms_design *design) {
    const ms_request *r = task->request;
    const modster_params *p = &design->chosen.params;
    bool polynomial = r->family == MS_MOD_STER;
    ms_report_print(report, "%s: ", modster_region_name(task->sampling.region));
    if (polynomial)
        ms_report_print(report, "order %d", p->order);
    else
        ms_report_print(report, "%s", ms_family_title(design->chosen.family));
    ms_report_print(report, ", %s", ms_criterion_name(r->criterion.kind));
    if (task->criterion.cap > 0)
        ms_report_print(report, " within %g ppm, cap %.1f ppm", 1e6 * r->criterion.band.width,
                        1e6 * task->criterion.cap);
    ms_report_print(report, ", margin %g km\n", r->margin.metres / 1000);

    ms_report_string(report, "definition", design->chosen.definition);
    ms_report_string(report, "family", ms_family_names[design->chosen.family]);
    ms_report_number(report, "order", polynomial ? (double)p->order : NAN);
    ms_report_string(report, "criterion", ms_criterion_name(r->criterion.kind));
    if (design->chosen.distortion.weighted && task->criterion.kind != MS_BY_MINIMAX)
        ms_report_number(report, "area_share", r->criterion.area_share);
    if (task->criterion.cap > 0)
        ms_report_number(report, "cap_ppm", 1e6 * task->criterion.cap);
    ms_report_string(report, "units", r->unit.name ? r->unit.name : "m");
    ms_report_number(report, "lon_0",
                     polynomial ? p->lon_0 / MS_DEGREE : design->chosen.standard.lon_0);
    ms_report_number(report, "lat_0",
                     polynomial ? p->lat_0 / MS_DEGREE : design->chosen.standard.lat_0);
}

typedef struct label {
    char text[32];
} label;

static label label_of(const ms_fitted_map *polynomial) {
    label made;
    snprintf(made.text, sizeof made.text, "Polynomial of order %d", polynomial->params.order);
    return made;
}

static void write_table(modster_report *report, const ms_task *task, const ms_design *design,
                        const ms_comparison *comparison) {
    const ms_distortion *own = &design->chosen.distortion;
    ms_report_print(report, "\n");
    ms_print_table_heading(report, &task->sampling);
    ms_print_table_row(report, "This map", own);
    ms_write_distortion(report, own);
    if (design->polynomial.definition)
        ms_print_table_row(report, label_of(&design->polynomial).text,
                           &design->polynomial.distortion);
    ms_report_open(report, "classical", '[');
    for (ms_family family = 0; family < MS_CLASSICAL_FAMILIES; family++) {
        const ms_fitted_map *map = &design->classical[family];
        ms_print_table_row(report, ms_family_title(family),
                           map->definition ? &map->distortion : NULL);
        bool cuts = map->definition && ms_has_seam(task, family);
        if (cuts)
            ms_report_print(report, "  which would cut the region open%s\n",
                            family == MS_LCC ? ", and has no finite scale at the pole" : "");
        ms_report_open(report, NULL, '{');
        ms_report_string(report, "name", ms_family_title(family));
        ms_report_string(report, "family", ms_family_names[family]);
        ms_report_string(report, "definition", map->definition);
        ms_report_bool(report, "cuts_region", cuts);
        if (map->definition)
            ms_write_distortion(report, &map->distortion);
        ms_report_close(report);
    }
    ms_report_close(report);
    ms_write_comparison(report, comparison);
    if (ms_has_ground(task->sampling.region) || own->weighted || comparison->count > 0)
        ms_print_shares(report, "This map", own, comparison);
}

static void write_outside(modster_report *report, const ms_task *task, const ms_design *design) {
    ms_report_open(report, "outside", '[');
    for (int i = 0; i < 2; i++) {
        ms_report_open(report, NULL, '{');
        ms_report_number(report, "distance_km", design->outside[i].distance / 1000);
        ms_report_number(report, "error_ppm", 1e6 * design->outside[i].error);
        ms_report_close(report);
    }
    ms_report_close(report);
    ms_report_bool(report, "steep", design->steep);
    ms_report_print(
        report,
        "\nOutside the region the error grows to %.1f ppm within %g km, and %.1f within %g km.\n",
        1e6 * design->outside[0].error, design->outside[0].distance / 1000,
        1e6 * design->outside[1].error, design->outside[1].distance / 1000);
    if (design->steep && design->outside[0].error > 2e-6) /* less than that harms nobody */
        ms_report_print(report,
                        "That is steep. If the map must serve there too, add --margin %g.\n",
                        (task->sampling.margin.metres + design->outside[0].distance) / 1000);
}

static void write_layout(modster_report *report, const ms_task *task, const ms_design *design) {
    bool upright = task->request->upright;
    double lon = (upright ? task->middle_lon : design->chosen.params.lon_0) / MS_DEGREE;
    double lat = (upright ? task->middle_lat : design->chosen.params.lat_0) / MS_DEGREE;
    ms_report_open(report, "north_up", '{');
    ms_report_number(report, "lon", lon);
    ms_report_number(report, "lat", lat);
    ms_report_close(report);
    ms_report_number(report, "radius_km", design->chosen.radius / 1000);
    if (fabs(lat) == 90)
        ms_report_print(report, "North is up along longitude %.9g.", lon + 0.0);
    else
        ms_report_print(report, "North is up at %.9g, %.9g.", lon + 0.0, lat + 0.0);
    if (isfinite(design->chosen.radius))
        ms_report_print(report, " The map ends %g km from its centre.",
                        design->chosen.radius / 1000);
    ms_report_print(report, "\n");
}

static void print_order(modster_report *report, const ms_request *r, const ms_design *design) {
    if (design->chosen.restrained)
        ms_report_print(
            report, "Scale between the region's parts was held in too, to keep folds out of it.\n");
    if (design->chosen.reason == MS_FOLDED)
        ms_report_print(
            report, "Order %d put a fold in the region, and did no better without it.\n", r->order);
    if (design->chosen.reason == MS_NO_GAIN)
        ms_report_print(report, "Higher orders, up to %d, gain less than 0.5 ppm.\n", r->order);
    if (design->chosen.reason == MS_FEW_POINTS)
        ms_report_print(report, "The region has too few points for a higher order.\n");
    if (design->chosen.reason == MS_WITHIN)
        ms_report_print(report,
                        "This is the lowest order that keeps the worst distortion within %g ppm.\n",
                        1e6 * r->within);
}

/* Over rough country, a few summits and hollows decide a minimax fit. */
static void print_terrain_advice(modster_report *report, const ms_task *task,
                                 const ms_distortion *own) {
    if (task->criterion.kind == MS_BY_MINIMAX &&
        fabs(own->area.mean) > fmax(2e-6, own->area.rms / 2) &&
        ms_has_ground(task->sampling.region))
        ms_report_print(report,
                        "Minimax serves the highest and lowest places, and leaves the mean at %.1f "
                        "ppm.\nTo serve most of the region better, add --criterion lsq.\n",
                        1e6 * own->area.mean);
}

static modster_status write_band(modster_report *report, const ms_task *task,
                                 const ms_design *design, const modster_crs *crs,
                                 const ms_comparison *comparison) {
    const ms_criterion *c = &task->criterion;
    const ms_distortion *own = &design->chosen.distortion;
    ms_print_band_table(report, own, comparison);
    if (design->polynomial.definition)
        ms_print_band_row(report, label_of(&design->polynomial).text,
                          &design->polynomial.distortion);
    for (ms_family family = 0; family < MS_CLASSICAL_FAMILIES; family++)
        if (design->classical[family].definition)
            ms_print_band_row(report, ms_family_title(family),
                              &design->classical[family].distortion);
    if (ms_least_margin(&c->band, own->share) < 0)
        ms_warn(task->request->settings, "%s",
                c->kind == MS_BY_SHARE
                    ? "no map was found that meets the shares of --meet, and this is the nearest; "
                      "a wider --band, a higher --cap or --order, or more zones may do"
                    : "the map does not meet the shares of --meet; --criterion share seeks one "
                      "that does");
    return ms_write_band_verdict(report, &c->band, crs, &task->sampling, own);
}

modster_status ms_write_design(modster_report *report, const ms_task *task, const ms_design *design,
                               const modster_crs *crs, const ms_comparison *comparison) {
    bool polynomial = task->request->family == MS_MOD_STER;
    write_heading(report, task, design);
    ms_write_sampling(report, &task->sampling, task->request->settings);
    write_table(report, task, design, comparison);
    modster_status status =
        task->criterion.band.asked ? write_band(report, task, design, crs, comparison) : MODSTER_OK;
    write_outside(report, task, design);
    ms_report_bool(report, "restrained", polynomial && design->chosen.restrained);
    if (polynomial) {
        write_layout(report, task, design);
        print_order(report, task->request, design);
    }
    print_terrain_advice(report, task, &design->chosen.distortion);
    ms_write_verdict(report, task, design, comparison);
    return status;
}
