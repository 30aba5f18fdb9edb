#include "cli/cli.h"
#include "cli/environment.h"
#include "cli/report.h"
#include "cli/store.h"
#include "core/angle.h"

#include <modster/plot.h>

#include <proj_experimental.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct request {
    const char *source, *bbox, *oval, *rectangle, *polygon, *rotation;
    const char *order, *criterion, *margin, *centre, *false_origin, *save, *plot;
    bool force, json;
    modster_region_options region;
} request;

/* One line on a terminal, with a dot for each call, so that a long stage is seen to move. */
static void show_progress(const char *stage, void *data) {
    static int calls;
    (void)data;
    if (isatty(STDERR_FILENO))
        fprintf(stderr, "\r\033[K%s%.*s", stage, *stage ? 1 + calls++ % 3 : 0, "...");
}

static modster_design_options design_options(const request *r) {
    modster_design_options options = {.progress = show_progress};
    double values[2] = {6, 0};
    if (r->order)
        cli_option_numbers("--order", "a whole number", r->order, 1, values);
    if (values[0] != floor(values[0]) || values[0] < 1 || values[0] > MODSTER_MAX_ORDER)
        cli_misuse("--order %s: the order is a whole number from 1 to %d", r->order,
                   MODSTER_MAX_ORDER);
    options.order = (int)values[0];
    if (r->criterion && strcmp(r->criterion, "lsq") == 0)
        options.criterion = MODSTER_LEAST_SQUARES;
    else if (r->criterion && strcmp(r->criterion, "minimax") != 0)
        cli_misuse("--criterion %s: expected minimax or lsq", r->criterion);
    if (r->margin) {
        cli_option_numbers("--margin", "kilometres", r->margin, 1, values);
        options.margin = 1000 * values[0];
    }
    if (r->centre) {
        cli_option_numbers("--centre", "LON,LAT", r->centre, 2, values);
        options.has_centre = true;
        options.lon_0 = values[0] * MS_DEGREE;
        options.lat_0 = values[1] * MS_DEGREE;
    }
    if (r->false_origin) {
        cli_option_numbers("--false-origin", "X,Y", r->false_origin, 2, values);
        options.x_0 = values[0];
        options.y_0 = values[1];
    }
    return options;
}

static modster_figure figure_of(const request *r, const modster_design_options *options) {
    if (!options->has_centre)
        cli_misuse("a figure needs --centre LON,LAT");
    modster_figure figure = {.lon = options->lon_0, .lat = options->lat_0};
    double values[2];
    if (r->polygon) {
        cli_option_numbers("--polygon", "SIDES,RADIUS", r->polygon, 2, values);
        figure.shape = MODSTER_REGULAR_POLYGON;
        figure.sides = values[0] == floor(values[0]) && fabs(values[0]) < 1e6 ? (int)values[0] : 0;
        figure.radius = 1000 * values[1];
    } else {
        cli_option_numbers(r->oval ? "--oval" : "--rectangle", "WIDTH,HEIGHT",
                           r->oval ? r->oval : r->rectangle, 2, values);
        figure.shape = r->oval ? MODSTER_OVAL : MODSTER_RECTANGLE;
        figure.width = 1000 * values[0];
        figure.height = 1000 * values[1];
    }
    if (r->rotation) {
        cli_option_numbers("--rotation", "degrees", r->rotation, 1, values);
        figure.rotation = values[0] * MS_DEGREE;
    }
    return figure;
}

static modster_region *region_of(const request *r, const modster_design_options *options) {
    modster_region *region;
    if (r->source) {
        cli_check(modster_region_read(r->source, &r->region, &region));
    } else if (r->bbox) {
        double b[4];
        cli_option_numbers("--bbox", "WEST,SOUTH,EAST,NORTH", r->bbox, 4, b);
        modster_bounds box = {b[0] * MS_DEGREE, b[1] * MS_DEGREE, b[2] * MS_DEGREE,
                              b[3] * MS_DEGREE};
        cli_check(modster_region_box(&box, &r->region, &region));
    } else {
        modster_figure figure = figure_of(r, options);
        cli_check(modster_region_figure(&figure, &r->region, &region));
    }
    return region;
}

/* As WKT, which unlike a PROJ string keeps any datum. Free it with free(). */
static char *named_crs(const char *name, const modster_region *region,
                       const modster_design_result *result) {
    char *text = cli_format("%s +type=crs", result->definition);
    PJ *plain = proj_create(NULL, text), *base = proj_create(NULL, modster_region_crs(region));
    PJ *based = plain && base ? proj_crs_alter_geodetic_crs(NULL, plain, base) : NULL;
    PJ *named = based ? proj_alter_name(NULL, based, name) : NULL;
    const char *wkt =
        named ? proj_as_wkt(NULL, named, PJ_WKT2_2019, (const char *const[]){"MULTILINE=NO", NULL})
              : NULL;
    if (!wkt)
        cli_fail("PROJ cannot make a CRS of the design");
    free(text);
    text = cli_format("%s", wkt);
    proj_destroy(named);
    proj_destroy(based);
    proj_destroy(base);
    proj_destroy(plain);
    return text;
}

static void save(const request *r, const modster_region *region,
                 const modster_design_options *options, const modster_design_result *result) {
    const modster_bounds *b = &result->bounds;
    char *name = cli_format("%s / Modified-Stereographic Conformal", modster_region_name(region));
    char *description =
        cli_format("Designed by modster: order %d, %s, margin %g km; scale error %.0f ppm.",
                   result->params.order, report_criterion(options->criterion),
                   options->margin / 1000, 1e6 * result->scale.error);
    char *wkt = named_crs(name, region, result);
    store_save(
        &(entry){r->save, name, description, wkt, modster_region_name(region),
                 floor(100 * b->west / MS_DEGREE) / 100, floor(100 * b->south / MS_DEGREE) / 100,
                 ceil(100 * b->east / MS_DEGREE) / 100, ceil(100 * b->north / MS_DEGREE) / 100},
        r->force);
    fprintf(stderr, "Saved as MODSTER:%s\n", r->save);
    free(wkt);
    free(description);
    free(name);
}

static request parse(int argc, char **argv) {
    request r = {.region = {.progress = show_progress}};
    const option options[] = {{"--order", .value = &r.order},
                              {"--ellps", .value = &r.region.ellipsoid},
                              {"--crs", .value = &r.region.crs},
                              {"--criterion", .value = &r.criterion},
                              {"--margin", .value = &r.margin},
                              {"--centre", .value = &r.centre},
                              {"--center", .value = &r.centre},
                              {"--false-origin", .value = &r.false_origin},
                              {"--layer", .value = &r.region.layer},
                              {"--where", .value = &r.region.where},
                              {"--region-crs", .value = &r.region.source_crs},
                              {"--bbox", .value = &r.bbox},
                              {"--oval", .value = &r.oval},
                              {"--rectangle", .value = &r.rectangle},
                              {"--polygon", .value = &r.polygon},
                              {"--rotation", .value = &r.rotation},
                              {"--save", .value = &r.save},
                              {"--plot", .value = &r.plot},
                              {"--force", .flag = &r.force},
                              {"--json", .flag = &r.json},
                              {0}};
    argc = cli_parse(&design_command, argc, argv, options);
    int figures = !!r.oval + !!r.rectangle + !!r.polygon;
    if (argc + !!r.bbox + figures != 1)
        cli_misuse("design needs one region: a file, --bbox, --oval, --rectangle or --polygon");
    r.source = !argc ? NULL : strcmp(argv[0], "-") == 0 ? "/vsistdin/" : argv[0];
    if (!r.source && (r.region.layer || r.region.where || r.region.source_crs))
        cli_misuse("--layer, --where and --region-crs go with a file");
    if (r.rotation && !figures)
        cli_misuse("--rotation goes with --oval, --rectangle or --polygon");
    if (r.force && !r.save)
        cli_misuse("--force goes with --save");
    return r;
}

static int run(int argc, char **argv) {
    request r = parse(argc, argv);
    modster_design_options options = design_options(&r);
    if (r.save)
        store_check_code(r.save, r.force);
    if (r.plot)
        cli_check(modster_plot_check(r.plot));
    environment_load_module();

    modster_region *region = region_of(&r, &options);
    modster_design_result result;
    cli_check(modster_design(region, &options, &result));
    show_progress("", NULL);
    if (r.json) {
        report_json(modster_region_name(region), &options, &result);
    } else {
        report_text(modster_region_name(region), &options, &result);
        puts(result.definition);
        fflush(stdout);
    }
    if (r.save)
        save(&r, region, &options, &result);
    if (r.plot) {
        modster_crs *crs;
        cli_check(modster_crs_open(result.definition, NULL, &crs));
        cli_check(modster_plot(crs, region, NULL, r.plot));
        modster_crs_destroy(crs);
    }
    modster_region_destroy(region);
    return 0;
}

const command design_command = {
    "design", "Fit the conformal map of a region with the least scale error", "REGION [OPTIONS]",
    "The PROJ string goes to standard output, and the report to standard error.\n"
    "Angles are in degrees and distances in kilometres. REGION is one of:\n\n"
    "  FILE                      any vector source that GDAL reads, or a table of points;\n"
    "                            - is GeoJSON on standard input\n"
    "    --layer NAME            which layer\n"
    "    --where SQL             which features, as in \"name = 'Chile'\"\n"
    "    --region-crs CRS        its CRS, if it names none or the wrong one\n"
    "  --bbox W,S,E,N            a box; east may be less than west, across the antimeridian\n"
    "  --oval WIDTH,HEIGHT       a figure about --centre\n"
    "  --rectangle WIDTH,HEIGHT\n"
    "  --polygon SIDES,RADIUS    a regular one, with a corner to the north\n"
    "    --rotation DEG          turns the figure clockwise\n\n"
    "Options:\n\n"
    "  --order N                 of the polynomial, from 1 to 32 (6)\n"
    "  --criterion minimax|lsq   the least range of scale, or the least mean square (minimax)\n"
    "  --margin KM               widens the region (0)\n"
    "  --ellps NAME              design on this ellipsoid, with the coordinates as they are\n"
    "  --crs CRS                 design on this geographic CRS (the region's own)\n"
    "  --centre LON,LAT          the map's centre, where north is up (the best near the middle)\n"
    "  --false-origin X,Y        the centre's position, in metres (0,0)\n"
    "  --json                    the report and the PROJ string as JSON, on standard output\n"
    "  --plot FILE               draw it, as .svg, .png or .pdf\n"
    "  --save NAME               keep it as MODSTER:NAME\n"
    "  --force                   with --save, replace a design of that name\n",
    .run = run};
