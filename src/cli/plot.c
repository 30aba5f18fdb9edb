#include "cli/cli.h"
#include "cli/environment.h"
#include "cli/plot/picture.h"
#include "crs/crs.h"
#include "crs/range.h"

#include <math.h>

static int run(int argc, char **argv) {
    const char *output = NULL, *source = NULL, *title = NULL;
    modster_region_options reading = {0};
    const option options[] = {{"-o", .value = &output},
                              {"--output", .value = &output},
                              {"--title", .value = &title},
                              {"--region", .value = &source},
                              {"--layer", .value = &reading.layer},
                              {"--where", .value = &reading.where},
                              {"--region-crs", .value = &reading.source_crs},
                              {0}};
    if (cli_parse(&plot_command, argc, argv, options) != 1 || !output)
        cli_misuse("plot needs one CRS, in quotes if it is a PROJ string, and -o FILE");
    if (!source && (reading.layer || reading.where || reading.source_crs))
        cli_misuse("--layer, --where and --region-crs go with --region");
    picture_check_path(output);

    environment_load_module();
    modster_crs *c;
    cli_check(modster_crs_open(argv[0], cli_settings(), &c));
    modster_region *region = NULL;
    reading.crs = !c->from_string ? argv[0] : c->definition;
    if (source)
        cli_check(modster_region_read(source, &reading, &region));
    else if (c->area)
        cli_check(modster_region_box(&c->bounds, NULL, &region));

    /* A region comes on the map's datum, with longitudes from the map's prime meridian. */
    modster_map *map;
    cli_check(modster_map_create(&c->operation.params, &map));
    if (!title)
        title = modster_crs_name(c) ? modster_crs_name(c)
                : source            ? modster_region_name(region)
                                    : NULL;
    picture_draw(
        &(subject){.title = title,
                   .params = &c->operation.params,
                   .map = map,
                   .region = region,
                   .outlined = source != NULL,
                   .radius =
                       region ? 0 : fmin(0.6 * ms_range_radius(c), 0.7 * c->operation.params.a)},
        output);
    modster_map_destroy(map);
    modster_region_destroy(region);
    modster_crs_destroy(c);
    return 0;
}

const command plot_command = {
    "plot", "Draw a map's graticule and its lines of constant scale", "CRS -o FILE [OPTIONS]",
    "  -o, --output FILE    the picture: .svg, .png or .pdf\n"
    "  --region FILE        an outline to draw and to frame; else the CRS's area of use is framed\n"
    "    --layer NAME, --where SQL, --region-crs CRS    as for modster design\n"
    "  --title TEXT         in place of the CRS's or the region's name\n",
    .run = run};
