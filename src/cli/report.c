#include "cli/report.h"

#include "cli/json.h"
#include "core/angle.h"

#include <stdio.h>

const char *report_criterion(modster_criterion criterion) {
    return criterion == MODSTER_MINIMAX ? "minimax" : "lsq";
}

static void print_row(const char *name, const modster_scale_summary *s) {
    fprintf(stderr, "%-24s %9.1f %9.1f", name, 1e6 * s->error, 1e6 * s->rms);
    for (const modster_extreme *e = &s->least; e; e = e == &s->least ? &s->greatest : NULL)
        fprintf(stderr, "  %10.7f %8.2f %6.2f", e->scale, e->lon / MS_DEGREE, e->lat / MS_DEGREE);
    fputc('\n', stderr);
}

void report_text(const char *name, const modster_design_options *options,
                 const modster_design_result *result) {
    fprintf(stderr, "%s: order %d, %s, margin %g km\n\n", name, result->params.order,
            report_criterion(options->criterion), options->margin / 1000);
    fprintf(stderr, "%-24s %9s %9s  %10s %8s %6s  %10s %8s %6s\n", "Scale", "error ppm", "RMS ppm",
            "least", "at lon", "lat", "greatest", "at lon", "lat");
    print_row("This map", &result->scale);
    for (const modster_rival *r = result->rivals; r < result->rivals + 3; r++) {
        if (r->possible)
            print_row(r->name, &r->scale);
        else
            fprintf(stderr, "%-24s cannot show the whole region\n", r->name);
    }
    fprintf(
        stderr,
        "\nOutside the region the error grows to %.1f ppm within %g km, and %.1f within %g km.\n",
        1e6 * result->outside[0].error, result->outside[0].distance / 1000,
        1e6 * result->outside[1].error, result->outside[1].distance / 1000);
    if (result->steep)
        fprintf(stderr, "That is steep. If the map must serve there too, add --margin %g.\n",
                (options->margin + result->outside[0].distance) / 1000);
    if (result->restrained)
        fputs("Scale between the region's parts was held in too, to keep folds out of it.\n",
              stderr);
    if (result->params.order < options->order)
        fprintf(stderr, "Order %d put a fold in the region, and did no better without it.\n",
                options->order);
}

static void json_summary(const modster_scale_summary *s) {
    json_number("error_ppm", 1e6 * s->error);
    json_number("rms_ppm", 1e6 * s->rms);
    for (const modster_extreme *e = &s->least; e; e = e == &s->least ? &s->greatest : NULL) {
        json_open(e == &s->least ? "least" : "greatest", '{');
        json_number("scale", e->scale);
        json_number("lon", e->lon / MS_DEGREE);
        json_number("lat", e->lat / MS_DEGREE);
        json_close('}');
    }
}

void report_json(const char *name, const modster_design_options *options,
                 const modster_design_result *result) {
    json_open(NULL, '{');
    json_string("definition", result->definition);
    json_string("region", name);
    json_number("order", result->params.order);
    json_string("criterion", report_criterion(options->criterion));
    json_number("margin_km", options->margin / 1000);
    json_number("lon_0", result->params.lon_0 / MS_DEGREE);
    json_number("lat_0", result->params.lat_0 / MS_DEGREE);
    json_summary(&result->scale);
    json_open("classical", '[');
    for (const modster_rival *r = result->rivals; r < result->rivals + 3; r++) {
        json_open(NULL, '{');
        json_string("name", r->name);
        json_string("definition", r->possible ? r->definition : NULL);
        if (r->possible)
            json_summary(&r->scale);
        json_close('}');
    }
    json_close(']');
    json_open("outside", '[');
    for (int i = 0; i < 2; i++) {
        json_open(NULL, '{');
        json_number("distance_km", result->outside[i].distance / 1000);
        json_number("error_ppm", 1e6 * result->outside[i].error);
        json_close('}');
    }
    json_close(']');
    json_bool("steep", result->steep);
    json_bool("restrained", result->restrained);
    json_close('}');
}
