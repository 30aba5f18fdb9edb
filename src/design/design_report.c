#include "design/design_report.h"

#include "core/angle.h"
#include "design/request.h"
#include "report/report.h"

static void print_row(modster_report *report, const char *name, const modster_scale_summary *s) {
    ms_report_print(report, "%-24s %9.1f %9.1f", name, 1e6 * s->error, 1e6 * s->rms);
    for (const modster_extreme *e = &s->least; e; e = e == &s->least ? &s->greatest : NULL)
        ms_report_print(report, "  %10.7f %8.2f %6.2f", e->scale, e->lon / MS_DEGREE,
                        e->lat / MS_DEGREE);
    ms_report_print(report, "\n");
}

static void report_text(modster_report *report, const char *name,
                        const modster_design_options *options,
                        const modster_design_result *result) {
    ms_report_print(report, "%s: order %d, %s, margin %g km\n\n", name, result->params.order,
                    ms_criterion_name(options->criterion), options->margin / 1000);
    ms_report_print(report, "%-24s %9s %9s  %10s %8s %6s  %10s %8s %6s\n", "Scale", "error ppm",
                    "RMS ppm", "least", "at lon", "lat", "greatest", "at lon", "lat");
    print_row(report, "This map", &result->scale);
    for (const modster_rival *r = result->rivals; r < result->rivals + 3; r++) {
        if (r->possible)
            print_row(report, r->name, &r->scale);
        else
            ms_report_print(report, "%-24s cannot show the whole region\n", r->name);
    }
    ms_report_print(
        report,
        "\nOutside the region the error grows to %.1f ppm within %g km, and %.1f within %g km.\n",
        1e6 * result->outside[0].error, result->outside[0].distance / 1000,
        1e6 * result->outside[1].error, result->outside[1].distance / 1000);
    if (result->steep)
        ms_report_print(report,
                        "That is steep. If the map must serve there too, add --margin %g.\n",
                        (options->margin + result->outside[0].distance) / 1000);
    if (result->restrained)
        ms_report_print(
            report, "Scale between the region's parts was held in too, to keep folds out of it.\n");
    if (result->params.order < options->order)
        ms_report_print(report,
                        "Order %d put a fold in the region, and did no better without it.\n",
                        options->order);
}

static void json_summary(modster_report *report, const modster_scale_summary *s) {
    ms_report_number(report, "error_ppm", 1e6 * s->error);
    ms_report_number(report, "rms_ppm", 1e6 * s->rms);
    for (const modster_extreme *e = &s->least; e; e = e == &s->least ? &s->greatest : NULL) {
        ms_report_open(report, e == &s->least ? "least" : "greatest", '{');
        ms_report_number(report, "scale", e->scale);
        ms_report_number(report, "lon", e->lon / MS_DEGREE);
        ms_report_number(report, "lat", e->lat / MS_DEGREE);
        ms_report_close(report);
    }
}

static void report_json(modster_report *report, const char *name,
                        const modster_design_options *options,
                        const modster_design_result *result) {
    ms_report_open(report, NULL, '{');
    ms_report_string(report, "definition", result->definition);
    ms_report_string(report, "region", name);
    ms_report_number(report, "order", result->params.order);
    ms_report_string(report, "criterion", ms_criterion_name(options->criterion));
    ms_report_number(report, "margin_km", options->margin / 1000);
    ms_report_number(report, "lon_0", result->params.lon_0 / MS_DEGREE);
    ms_report_number(report, "lat_0", result->params.lat_0 / MS_DEGREE);
    json_summary(report, &result->scale);
    ms_report_open(report, "classical", '[');
    for (const modster_rival *r = result->rivals; r < result->rivals + 3; r++) {
        ms_report_open(report, NULL, '{');
        ms_report_string(report, "name", r->name);
        ms_report_string(report, "definition", r->possible ? r->definition : NULL);
        if (r->possible)
            json_summary(report, &r->scale);
        ms_report_close(report);
    }
    ms_report_close(report);
    ms_report_open(report, "outside", '[');
    for (int i = 0; i < 2; i++) {
        ms_report_open(report, NULL, '{');
        ms_report_number(report, "distance_km", result->outside[i].distance / 1000);
        ms_report_number(report, "error_ppm", 1e6 * result->outside[i].error);
        ms_report_close(report);
    }
    ms_report_close(report);
    ms_report_bool(report, "steep", result->steep);
    ms_report_bool(report, "restrained", result->restrained);
    ms_report_close(report);
}

void ms_report_design(modster_report *report, const char *name,
                      const modster_design_options *options, const modster_design_result *result) {
    report_text(report, name, options, result);
    report_json(report, name, options, result);
}
