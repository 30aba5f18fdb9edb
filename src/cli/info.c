#include "cli/cli.h"
#include "cli/facts.h"
#include "cli/info_points.h"
#include "cli/json.h"
#include "core/angle.h"
#include "core/params.h"
#include "crs/range.h"

#include <modster/stereographic.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void show_parameters(const modster_crs *c) {
    const modster_params *p = &c->operation.params;
    facts_section("parameters", "Parameters");
    fact_number("a", "semi-major axis", p->a, "m");
    fact_number("es", "squared eccentricity", p->es, "");
    fact_number("lon_0", "central longitude", (p->lon_0 + c->operation.prime_meridian) / MS_DEGREE,
                "");
    fact_number("lat_0", "central latitude", p->lat_0 / MS_DEGREE, "");
    fact_number("k_0", "k_0", p->k_0, "");
    fact_number("x_0", "false easting", p->x_0, "m");
    fact_number("y_0", "false northing", p->y_0, "m");
    fact_number("to_meter", "unit", c->operation.to_meter, "m");
    fact_text("base", "base", ms_base_names[p->base]);
    fact_number("order", "order", p->order, p->order ? "" : "(the plain stereographic)");
    for (int j = 1; j <= p->order; j++) {
        char key[16];
        snprintf(key, sizeof key, "A%d", j);
        fact_number(key, key, p->A[j], "");
        *key = 'B';
        fact_number(key, key, p->B[j], "");
    }
    facts_section_end();
}

static void show_scale(const modster_crs *c) {
    const modster_params *p = &c->operation.params;
    facts_section("scale", "Scale");
    fact_number("centre", "at the centre", ms_crs_central_scale(c), "");
    double lat_ts;
    bool polar = ms_is_pole(p->lat_0);
    if (p->order == 0 && polar && modster_lat_ts_from_k0(p->es, p->k_0, &lat_ts) == MODSTER_OK)
        fact_number("lat_ts", "true at lat_ts", copysign(lat_ts, p->lat_0) / MS_DEGREE, "");
    else if (p->order == 0 && !polar && p->k_0 <= 1) /* from (21-1a), on the conformal sphere */
        fact_number("true_circle", "true on the circle at", 2 * acos(sqrt(p->k_0)) / MS_DEGREE,
                    p->es == 0 ? "degrees" : "degrees, nearly");
    facts_section_end();
}

static void show_range(const modster_crs *c) {
    facts_section("range", "Usable range");
    double radius = ms_range_radius(c), unit = pow(10, floor(log10(radius)) - 2);
    fact_number("radius_km", "all within", floor(radius / unit) * unit / 1000, "km of the centre");
    fact_number("globe_percent", "share of the globe", round(100 * ms_range_share(c)), "%");
    if (c->area) {
        fact_text("area_of_use", "area of use", c->area);
        fact_number("west", "west", c->bounds.west / MS_DEGREE, "");
        fact_number("south", "south", c->bounds.south / MS_DEGREE, "");
        fact_number("east", "east", c->bounds.east / MS_DEGREE, "");
        fact_number("north", "north", c->bounds.north / MS_DEGREE, "");
    }
    facts_section_end();
}

/* The results of chapter 21, each asked for by an option with one number. */
enum { MERIDIAN, PARALLEL, STANDARD_CIRCLE, LAT_TS, K_0, QUESTIONS };

typedef struct answers {
    const char *asked[QUESTIONS];
    modster_circle circle[2];
    double distance[2], balanced_k_0[2], k_0, lat_ts;
} answers;

/* Before any output, so that a bad question leaves no half-written report. */
static void answer(const modster_crs *c, const option *options, answers *a) {
    const modster_params *p = &c->operation.params;
    for (int q = 0; q < QUESTIONS; q++) {
        if (!a->asked[q])
            continue;
        double value;
        cli_option_numbers(options[q].name, "a number", a->asked[q], 1, &value);
        double angle = value * MS_DEGREE;
        if (q == MERIDIAN)
            cli_check(
                modster_meridian_circle(p, angle - c->operation.prime_meridian, &a->circle[q]));
        if (q == PARALLEL)
            cli_check(modster_parallel_circle(p, angle, &a->circle[q]));
        for (int area = 0; q == STANDARD_CIRCLE && area < 2; area++)
            cli_check(modster_standard_circle(angle, (modster_area)area, &a->distance[area],
                                              &a->balanced_k_0[area]));
        if (q == LAT_TS)
            cli_check(modster_k0_from_lat_ts(p->es, angle, &a->k_0));
        if (q == K_0)
            cli_check(modster_lat_ts_from_k0(p->es, value, &a->lat_ts));
    }
}

static void show_circle(const modster_crs *c, const char *key, const char *heading,
                        modster_circle circle) {
    double place[2] = {circle.x, circle.y}, unit = c->operation.to_meter;
    double along[2] = {circle.dx * unit, circle.dy * unit};
    ms_crs_to_own_axes(c, place);
    ms_crs_to_own_axes(c, along);
    bool straight = isinf(circle.radius);
    facts_section(key, heading);
    fact_text("shape", "shape", straight ? "line" : "circle");
    fact_number("x", straight ? "through x" : "centre x", place[0], "");
    fact_number("y", straight ? "through y" : "centre y", place[1], "");
    if (straight) {
        fact_number("dx", "along x", along[0], "");
        fact_number("dy", "along y", along[1], "");
    } else {
        fact_number("radius", "radius", circle.radius / unit, "");
    }
    facts_section_end();
}

static void show_answers(const modster_crs *c, const answers *a) {
    if (a->asked[MERIDIAN])
        show_circle(c, "meridian", "Meridian", a->circle[MERIDIAN]);
    if (a->asked[PARALLEL])
        show_circle(c, "parallel", "Parallel", a->circle[PARALLEL]);
    if (a->asked[STANDARD_CIRCLE]) {
        facts_section("standard_circle", "Least-squares standard circle, on the sphere");
        fact_number("apparent_area", "by apparent area", a->distance[0] / MS_DEGREE, "degrees");
        fact_number("apparent_area_k_0", "  with k_0", a->balanced_k_0[0], "");
        fact_number("true_area", "by true area", a->distance[1] / MS_DEGREE, "degrees");
        fact_number("true_area_k_0", "  with k_0", a->balanced_k_0[1], "");
        facts_section_end();
    }
    if (a->asked[LAT_TS])
        fact_number("k_0_for_lat_ts", "k_0 for that lat_ts", a->k_0, "");
    if (a->asked[K_0])
        fact_number("lat_ts_for_k_0", "lat_ts for that k_0", a->lat_ts / MS_DEGREE, "");
}

static int run(int argc, char **argv) {
    answers a = {0};
    bool json = false;
    const option options[] = {
        [MERIDIAN] = {"--meridian", .value = &a.asked[MERIDIAN]},
        [PARALLEL] = {"--parallel", .value = &a.asked[PARALLEL]},
        [STANDARD_CIRCLE] = {"--standard-circle", .value = &a.asked[STANDARD_CIRCLE]},
        [LAT_TS] = {"--lat-ts", .value = &a.asked[LAT_TS]},
        [K_0] = {"--k0", .value = &a.asked[K_0]},
        {"--json", .flag = &json},
        {0}};
    argc = cli_parse(&info_command, argc, argv, options);
    if (argc == 0)
        cli_misuse("info needs a CRS; see modster info --help");
    for (int i = 1; i < argc; i++)
        if (strcmp(argv[i], "-") != 0 && !cli_read_numbers(argv[i], 2, (double[2]){0}))
            cli_misuse("%s: a point is LON,LAT in decimal degrees%s", argv[i],
                       *argv[i] == '+' ? "; put a PROJ string in quotes" : "");

    modster_crs *c;
    cli_check(ms_crs_open_as_preset(argv[0], cli_settings(), &c));
    if (!c->map)
        cli_fail("this command is for mod_ster, stere and ups");
    answer(c, options, &a);
    facts_begin(json);
    fact_text("name", "Name", modster_crs_name(c));
    fact_text("definition", "Definition", c->definition);
    if (json) {
        json_open("warnings", '[');
        for (int i = 0; i < c->advice.count; i++)
            json_string(NULL, c->advice.warnings[i]);
        json_close(']');
        json_string("probably_meant", c->advice.meant);
    }
    show_parameters(c);
    show_scale(c);
    show_range(c);
    show_answers(c, &a);
    bool good = info_points(c, argc - 1, argv + 1, json);
    facts_end();
    modster_crs_destroy(c);
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}

const command info_command = {
    "info", "Show a map's parameters, and its scale and convergence at points",
    "CRS [LON,LAT ...] [OPTIONS]",
    "Points are in degrees. With none, they are read from a pipe or file on standard input,\n"
    "one a line; - asks for that outright. The exit status is 1 if a point failed.\n\n"
    "  --json                  the report as JSON\n"
    "  --meridian LON          the circle or line that a meridian makes in a stereographic\n"
    "  --parallel LAT          the same for a parallel\n"
    "  --standard-circle DEG   the best circle of true scale for a map of this radius\n"
    "  --lat-ts LAT            the k_0 of a polar map that is true at LAT, on this figure\n"
    "  --k0 K                  the reverse\n",
    .run = run};
