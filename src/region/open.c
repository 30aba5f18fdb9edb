#include "region/open.h"

#include "core/angle.h"
#include "core/error.h"
#include "core/text.h"
#include "crs/designation.h"
#include "region/figure.h"
#include "region/sources.h"
#include "region/weights/weights.h"
#include "settings/quantity.h"
#include "settings/settings.h"
#include "terrain/heights.h"

#include <stdlib.h>
#include <string.h>

static int count_given(const modster_settings *settings, const char *const *names) {
    int count = 0;
    for (; *names; names++)
        count += ms_setting(settings, *names) != NULL;
    return count;
}

#define GIVEN(...) count_given(settings, (const char *const[]){__VA_ARGS__, NULL})

static bool wants_z(const modster_settings *settings) {
    return ms_setting(settings, "height") && ms_same_name(ms_setting(settings, "height"), "z");
}

/* These give null if the settings go together. */
static const char *ground_mismatch(const modster_settings *settings) {
    if (GIVEN("dem", "height") == 2)
        return "give --dem or --height, not both";
    if (wants_z(settings) && !GIVEN("region"))
        return "--height z goes with a file that has Z values";
    if (GIVEN("geoid") && !GIVEN("dem", "height"))
        return "--geoid goes with --dem or --height; for sea level, add --height 0";
    if (GIVEN("height-unit") && !GIVEN("dem", "height"))
        return "--height-unit goes with --dem or --height";
    if (GIVEN("weight-field", "weights-layer", "weights-crs") && !GIVEN("weights"))
        return "--weight-field, --weights-layer and --weights-crs go with --weights";
    return NULL;
}

static const char *mismatch(const modster_settings *settings) {
    if (GIVEN("region", "bbox", "oval", "rectangle", "polygon") != 1)
        return "this needs one region: one or more files, --bbox, --oval, --rectangle or --polygon";
    if (GIVEN("layer", "where", "geometry-column") && !GIVEN("region"))
        return "--layer, --where and --geometry-column go with a file";
    if (GIVEN("columns") && !GIVEN("region"))
        return "--columns goes with a table";
    if (GIVEN("dem-zeros") && !GIVEN("dem"))
        return "--dem-zeros goes with --dem";
    if (GIVEN("region-crs") && !GIVEN("region", "bbox"))
        return "--region-crs goes with a file or with --bbox";
    if (GIVEN("rotation") && !GIVEN("oval", "rectangle", "polygon"))
        return "--rotation goes with --oval, --rectangle or --polygon";
    if (GIVEN("oval", "rectangle", "polygon") && !GIVEN("centre"))
        return "a shape needs --centre LON,LAT";
    return ground_mismatch(settings);
}

static modster_status read_polygon(const modster_settings *settings, modster_figure *figure) {
    const char *text = ms_setting(settings, "polygon");
    text += strspn(text, " ");
    size_t length = strcspn(text, ",; ");
    const char *radius = text + length + strspn(text + length, ",; ");
    double sides;
    char number[MS_NUMBER_SIZE] = "";
    memcpy(number, text, length < sizeof number ? length : 0);
    if (ms_parse_number(number, &sides) || ms_parse_lengths(radius, 1000, 1, &figure->radius))
        return ms_bad_setting(settings, "polygon", "expected SIDES,RADIUS, such as 5,1500km");
    figure->shape = MODSTER_REGULAR_POLYGON;
    figure->sides = sides == floor(sides) && fabs(sides) < 1e6 ? (int)sides : 0;
    return MODSTER_OK;
}

static modster_status read_figure(const modster_settings *settings, modster_figure *figure) {
    bool oval = GIVEN("oval");
    double size[2] = {0};
    modster_status status =
        ms_setting_lengths(settings, oval ? "oval" : "rectangle", 1000, 2, size);
    *figure = (modster_figure){
        .shape = oval ? MODSTER_OVAL : MODSTER_RECTANGLE, .width = size[0], .height = size[1]};
    if (GIVEN("polygon"))
        status = read_polygon(settings, figure);
    if (status == MODSTER_OK)
        status = ms_setting_point(settings, "centre", &figure->lon, &figure->lat);
    return status == MODSTER_OK ? ms_setting_angle(settings, "rotation", &figure->rotation)
                                : status;
}

static modster_status open_figure(const modster_settings *settings,
                                  const modster_region_options *options, modster_region **region) {
    modster_figure figure;
    modster_status status = read_figure(settings, &figure);
    return status == MODSTER_OK ? modster_region_figure(&figure, options, region) : status;
}

static modster_status read_box(const modster_settings *settings, modster_bounds *box) {
    modster_bounds b;
    bool spelled;
    modster_status status = ms_setting_box(settings, &b, &spelled);
    if (status != MODSTER_OK)
        return status;
    if (fmax(fabs(b.south), fabs(b.north)) > 1000)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "the box cannot be in degrees; name its CRS with --region-crs");
    *box = (modster_bounds){b.west * MS_DEGREE, b.south * MS_DEGREE, b.east * MS_DEGREE,
                            b.north * MS_DEGREE};
    return MODSTER_OK;
}

static modster_status open_box(const modster_settings *settings,
                               const modster_region_options *options, modster_region **region) {
    modster_bounds box;
    modster_status status = read_box(settings, &box);
    return status == MODSTER_OK ? modster_region_box(&box, options, region) : status;
}

static modster_status refuse(const char *fault) {
    return fault ? MS_FAIL(MODSTER_BAD_SETTING, "%s", fault) : MODSTER_OK;
}

/* In a CRS of its own, a box may be in any unit, and may cross the antimeridian. */
static modster_status check_box(const modster_settings *settings) {
    modster_bounds box;
    bool spelled;
    if (!GIVEN("region-crs"))
        return read_box(settings, &box) == MODSTER_OK ? refuse(ms_box_fault(&box))
                                                      : MODSTER_BAD_SETTING;
    if (ms_setting_box(settings, &box, &spelled) != MODSTER_OK)
        return MODSTER_BAD_SETTING;
    return refuse(box.south < box.north ? NULL
                                        : "a box is the least x and y, and then the greatest");
}

modster_status modster_region_check(const modster_settings *settings) {
    if (GIVEN("ellps", "crs") == 2)
        return refuse("give an ellipsoid or a CRS, not both");
    if (!GIVEN("bbox", "oval", "rectangle", "polygon"))
        return MODSTER_OK;
    if (mismatch(settings))
        return refuse(mismatch(settings));
    if (GIVEN("bbox"))
        return check_box(settings);
    modster_figure figure;
    modster_status status = read_figure(settings, &figure);
    return status == MODSTER_OK ? refuse(ms_figure_fault(&figure)) : status;
}

/* The readers have no settings through which to warn of a name that PROJ had to guess at. */
static modster_status check_crs_settings(const modster_settings *settings) {
    static const char *const names[] = {"crs", "region-crs", "weights-crs", NULL};
    modster_status status = MODSTER_OK;
    for (const char *const *name = names; *name && status == MODSTER_OK; name++) {
        const char *text = ms_setting(settings, *name);
        ms_context *context = text ? ms_context_create() : NULL;
        PJ *crs = NULL;
        if (context)
            status = ms_data_crs_of(context, text, settings, &crs);
        proj_destroy(crs);
        ms_context_destroy(context);
    }
    return status;
}

static bool have_same_heights(const ms_file_crs *a, const ms_file_crs *b) {
    const char *one = a->wkt ? strstr(a->wkt, "VDATUM[") : NULL;
    const char *other = b->wkt ? strstr(b->wkt, "VDATUM[") : NULL;
    if (!one || !other)
        return !one && !other && a->ellipsoidal == b->ellipsoidal;
    return strncmp(one, other, strcspn(one, ",]") + 1) == 0;
}

static modster_status add_later_source(const ms_read_request *request,
                                       const modster_region_options *options,
                                       const ms_file_crs *first, modster_region *region) {
    ms_file_crs own = {0};
    modster_status status = ms_add_source(request, options, region, &own);
    if (status == MODSTER_OK && request->wants_z && !have_same_heights(first, &own))
        ms_warn(request->settings,
                "%s has another vertical datum than the first file, but its Z values were taken to "
                "be on the first's",
                ms_source_label(request->source));
    free(own.wkt);
    return status;
}

/* Sets *crs to that of the first file, if there is one. */
static modster_status open_outline(const modster_settings *settings, const char *const *fields,
                                   ms_gdal_scope *gdal, double height_unit, modster_region **region,
                                   ms_file_crs *crs) {
    const modster_region_options options = {.crs = ms_setting(settings, "crs"),
                                            .ellipsoid = ms_setting(settings, "ellps")};
    const char *units = ms_setting(settings, "units");
    ms_read_request request = {.source = "--bbox",
                               .crs = ms_setting(settings, "region-crs"),
                               .crs_setting = "region-crs",
                               .layer = ms_setting(settings, "layer"),
                               .where = ms_setting(settings, "where"),
                               .geometry_column = ms_setting(settings, "geometry-column"),
                               .columns = ms_setting(settings, "columns"),
                               .wants_z = wants_z(settings),
                               .fields = fields,
                               .height_unit = height_unit,
                               .map_unit = units ? ms_length_unit(units) : 0,
                               .stage = "reading the region",
                               .settings = settings,
                               .gdal = gdal};
    if (!GIVEN("region", "region-crs"))
        return (GIVEN("bbox") ? open_box : open_figure)(settings, &options, region);
    if (!(*region = ms_region_create("Region")))
        return MS_OUT_OF_MEMORY();
    request.account = &(*region)->account;
    if (GIVEN("bbox"))
        return ms_add_box(&request, &options, *region);
    modster_status status = MODSTER_OK;
    for (size_t i = 0;
         status == MODSTER_OK && (request.source = ms_setting_at(settings, "region", i)); i++)
        status = i == 0 ? ms_add_source(&request, &options, *region, crs)
                        : add_later_source(&request, &options, crs, *region);
    return status == MODSTER_OK && (*region)->paths.failed ? MS_OUT_OF_MEMORY() : status;
}

/* `crs` is that of the region's Z values. */
static modster_status open_ground(const modster_settings *settings, ms_gdal_scope *gdal,
                                  const ms_file_crs *crs, modster_region *region) {
    if (!GIVEN("dem", "height", "weights"))
        return MODSTER_OK;
    ms_vicinity around = {&region->paths, &region->datum, ms_region_frame(region),
                          settings,       gdal,           .account = &region->account};
    double height_unit = 0;
    modster_status status = ms_setting_unit(settings, "height-unit", &height_unit);
    if (status == MODSTER_OK)
        status = ms_vicinity_lay_out(&around);
    if (status == MODSTER_OK && GIVEN("dem", "height"))
        status = ms_heights_open(&around, height_unit, crs, &region->ground);
    if (status == MODSTER_OK && GIVEN("weights"))
        status = ms_weights_open(&around, &region->weights);
    ms_vicinity_free(&around);
    return status;
}

modster_status ms_region_add_ground(const modster_settings *settings, modster_region *region) {
    if (ground_mismatch(settings))
        return refuse(ground_mismatch(settings));
    ms_gdal_scope gdal;
    ms_gdal_begin(&gdal);
    modster_status status = open_ground(settings, &gdal, &(ms_file_crs){0}, region);
    ms_gdal_end(&gdal);
    return status;
}

static modster_status open_all(const modster_settings *settings, const char *const *fields,
                               ms_gdal_scope *gdal, modster_region **region) {
    double height_unit = 0;
    ms_file_crs crs = {0};
    modster_status status = ms_setting_unit(settings, "height-unit", &height_unit);
    if (status == MODSTER_OK)
        status = check_crs_settings(settings);
    if (status == MODSTER_OK)
        status = open_outline(settings, fields, gdal, height_unit, region, &crs);
    if (status == MODSTER_OK && GIVEN("name"))
        ms_rename(&(*region)->name, ms_setting(settings, "name"));
    if (status == MODSTER_OK && (*region)->datum.loses_shift)
        ms_warn(settings,
                "the region's datum has a shift to others that a map on it cannot keep; to "
                "use the map with other data, name a registered CRS with --crs");
    if (status == MODSTER_OK)
        status = open_ground(settings, gdal, &crs, *region);
    free(crs.wkt);
    return status;
}

modster_status ms_region_open(const modster_settings *settings, const char *const *fields,
                              modster_region **region) {
    *region = NULL;
    if (mismatch(settings))
        return refuse(mismatch(settings));
    modster_status status = ms_progress(settings, "reading the region", 0);
    if (status != MODSTER_OK)
        return status;
    ms_gdal_scope gdal;
    ms_gdal_begin(&gdal);
    status = open_all(settings, fields, &gdal, region);
    ms_gdal_end(&gdal);
    /* The functions that take options give these for a CRS or an ellipsoid that will not do. */
    if (status == MODSTER_INVALID_PARAMETER || status == MODSTER_CONFLICTING_PARAMETERS)
        status = MODSTER_BAD_CRS;
    return ms_region_finish(status, region);
}
