/* modster_design_crs(): from the settings to a design, its CRS and its report. */
#include "core/error.h"
#include "crs/crs.h"
#include "design/design_report.h"
#include "design/request.h"
#include "report/report.h"
#include "support/text_buffer.h"

#include <stdlib.h>

static modster_status make_crs(const modster_region *region, const modster_design_options *options,
                               const modster_design_result *result, modster_crs **crs) {
    char *name = ms_format("%s / Modified-Stereographic Conformal", modster_region_name(region));
    char *remark =
        ms_format("Designed by modster: order %d, %s, margin %g km; scale error %.0f ppm.",
                  result->params.order, ms_criterion_name(options->criterion),
                  options->margin / 1000, 1e6 * result->scale.error);
    ms_crs_parts parts = {.definition = result->definition,
                          .base = modster_region_crs(region),
                          .name = name,
                          .remark = remark,
                          .area = modster_region_name(region),
                          .bounds = result->bounds};
    modster_status status = name && remark ? ms_crs_assemble(&parts, crs) : MS_OUT_OF_MEMORY();
    free(remark);
    free(name);
    return status;
}

modster_status modster_design_crs(const modster_region *region, const modster_settings *settings,
                                  modster_crs **crs, modster_report **report) {
    *crs = NULL;
    *report = ms_report_create();
    modster_design_options options;
    modster_design_result result;
    modster_status status = ms_request_read(settings, &options);
    if (status == MODSTER_OK)
        status = modster_design(region, &options, &result);
    if (status == MODSTER_OK)
        status = make_crs(region, &options, &result, crs);
    if (status == MODSTER_OK)
        ms_report_design(*report, modster_region_name(region), &options, &result);
    status = ms_report_finish(status, report);
    if (status != MODSTER_OK) {
        modster_crs_destroy(*crs);
        *crs = NULL;
    }
    return status;
}
