/* modster_design(): a design's request and result as the fixed structures of design.h. */
#include "core/error.h"
#include "design/design.h"

#include <modster/design.h>

#include <math.h>
#include <stdio.h>

static modster_status check_options(const modster_design_options *options) {
    if (options->order < 0 || options->order > MODSTER_MAX_ORDER)
        return MS_FAIL(MODSTER_INVALID_PARAMETER, "the order must be from 1 to %d",
                       MODSTER_MAX_ORDER);
    if ((unsigned)options->criterion > MODSTER_LEAST_SQUARES)
        return MS_FAIL(MODSTER_INVALID_PARAMETER, "the criterion must be minimax or least squares");
    if (!(options->margin >= 0 && isfinite(options->margin)))
        return MS_FAIL(MODSTER_INVALID_PARAMETER, "the margin must be 0 or more");
    if (!isfinite(options->x_0 + options->y_0))
        return MS_FAIL(MODSTER_INVALID_PARAMETER, "the false origin is not finite");
    return MODSTER_OK;
}

static ms_request request_of(const modster_design_options *options, const modster_region *region) {
    ms_request request = ms_plain_request(region);
    request.order = options->order ? options->order : request.order;
    request.criterion.kind = options->criterion == MODSTER_MINIMAX ? MS_BY_MINIMAX : MS_BY_SQUARES;
    request.margin.metres = options->margin;
    request.x_0 = options->x_0;
    request.y_0 = options->y_0;
    if (options->has_centre) {
        request.has_centre = true;
        request.lon_0 = options->lon_0;
        request.lat_0 = options->lat_0;
    }
    return request;
}

static modster_scale_summary summary_of(const ms_distortion *d) {
    return (modster_scale_summary){{d->least.scale, d->least.lon, d->least.lat},
                                   {d->greatest.scale, d->greatest.lon, d->greatest.lat},
                                   d->error,
                                   d->area.rms};
}

static void copy_result(const ms_task *task, const ms_design *design,
                        modster_design_result *result) {
    const ms_fitted_map *own = &design->chosen;
    *result = (modster_design_result){.params = design->chosen.params,
                                      .bounds = task->bounds,
                                      .scale = summary_of(&own->distortion),
                                      .steep = design->steep,
                                      .restrained = design->chosen.restrained};
    snprintf(result->definition, sizeof result->definition, "%s", own->definition);
    for (ms_family family = MS_STERE; family <= MS_TMERC; family++) {
        const ms_fitted_map *fitted = &design->classical[family];
        modster_rival *rival = &result->rivals[family];
        rival->name = ms_family_title(family);
        rival->possible = fitted->definition;
        rival->scale = summary_of(&fitted->distortion);
        if (fitted->definition)
            snprintf(rival->definition, sizeof rival->definition, "%s", fitted->definition);
    }
    for (int i = 0; i < 2; i++) {
        result->outside[i].distance = design->outside[i].distance;
        result->outside[i].error = design->outside[i].error;
    }
}

static bool pass_on(const char *stage, double share, void *data) {
    const modster_design_options *options = data;
    (void)share;
    options->progress(stage, options->progress_data);
    return true;
}

modster_status modster_design(const modster_region *region, const modster_design_options *options,
                              modster_design_result *result) {
    modster_design_options given = options ? *options : (modster_design_options){0};
    modster_settings *settings = NULL;
    *result = (modster_design_result){0};
    modster_status status = check_options(&given);
    ms_request request = status == MODSTER_OK ? request_of(&given, region) : (ms_request){0};
    if (status == MODSTER_OK)
        status = ms_check_centre(&request);
    if (status == MODSTER_OK)
        status = modster_settings_create(&settings);
    if (status != MODSTER_OK)
        return status;
    modster_settings_set_monitor(settings, given.progress ? pass_on : NULL, &given);

    request.settings = settings;
    ms_task task;
    ms_design design = {0};
    status = ms_task_create(region, &request, &task);
    if (status == MODSTER_OK)
        status = ms_design_create(&task, &design);
    if (status == MODSTER_OK)
        copy_result(&task, &design, result);
    ms_design_free(&design);
    ms_task_free(&task);
    modster_settings_destroy(settings);
    return status;
}
