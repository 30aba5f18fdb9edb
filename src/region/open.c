/* modster_region_open(): from the settings to the reader or the shape that they ask for. */
#include "core/angle.h"
#include "core/error.h"
#include "region/region.h"
#include "settings/quantity.h"
#include "settings/settings.h"

#include <string.h>

static modster_status figure_of(const modster_settings *settings, modster_figure *figure) {
    if (!ms_setting(settings, "centre"))
        return MS_FAIL(MODSTER_BAD_SETTING, "a figure needs --centre LON,LAT");
    const char *name = ms_setting(settings, "polygon") ? "polygon"
                       : ms_setting(settings, "oval")  ? "oval"
                                                       : "rectangle";
    double v[2] = {0};
    modster_status status = ms_setting_numbers(settings, name, 2, v);
    *figure = (modster_figure){.shape = *name == 'o' ? MODSTER_OVAL : MODSTER_RECTANGLE,
                               .width = 1000 * v[0],
                               .height = 1000 * v[1]};
    if (*name == 'p')
        *figure = (modster_figure){.shape = MODSTER_REGULAR_POLYGON,
                                   .sides = v[0] == floor(v[0]) && fabs(v[0]) < 1e6 ? (int)v[0] : 0,
                                   .radius = 1000 * v[1]};
    if (status == MODSTER_OK)
        status = ms_setting_point(settings, "centre", &figure->lon, &figure->lat);
    return status == MODSTER_OK ? ms_setting_angle(settings, "rotation", &figure->rotation)
                                : status;
}

modster_status modster_region_open(const modster_settings *settings, modster_region **region) {
    *region = NULL;
    modster_region_options options = {.crs = ms_setting(settings, "crs"),
                                      .ellipsoid = ms_setting(settings, "ellps"),
                                      .source_crs = ms_setting(settings, "region-crs"),
                                      .layer = ms_setting(settings, "layer"),
                                      .where = ms_setting(settings, "where")};
    const char *source = ms_setting(settings, "region");
    int figures = !!ms_setting(settings, "oval") + !!ms_setting(settings, "rectangle") +
                  !!ms_setting(settings, "polygon");
    if (!!source + !!ms_setting_at(settings, "region", 1) + !!ms_setting(settings, "bbox") +
            figures !=
        1)
        return MS_FAIL(MODSTER_BAD_SETTING,
                       "this needs one region: a file, --bbox, --oval, --rectangle or --polygon");
    if (!source && (options.layer || options.where || options.source_crs))
        return MS_FAIL(MODSTER_BAD_SETTING, "--layer, --where and --region-crs go with a file");
    if (ms_setting(settings, "rotation") && !figures)
        return MS_FAIL(MODSTER_BAD_SETTING,
                       "--rotation goes with --oval, --rectangle or --polygon");
    if (source)
        return modster_region_read(strcmp(source, "-") == 0 ? "/vsistdin/" : source, &options,
                                   region);
    if (figures) {
        modster_figure figure;
        modster_status status = figure_of(settings, &figure);
        return status == MODSTER_OK ? modster_region_figure(&figure, &options, region) : status;
    }
    double b[4];
    modster_status status = ms_setting_numbers(settings, "bbox", 4, b);
    if (status != MODSTER_OK)
        return status;
    modster_bounds box = {b[0] * MS_DEGREE, b[1] * MS_DEGREE, b[2] * MS_DEGREE, b[3] * MS_DEGREE};
    return modster_region_box(&box, &options, region);
}
