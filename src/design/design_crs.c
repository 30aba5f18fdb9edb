/* modster_design_crs(): from the settings to a design, its CRS and its report. */
#include "core/error.h"
#include "crs/assemble.h"
#include "crs/crs.h"
#include "crs/datum_loss.h"
#include "design/design_report.h"
#include "measure/existing.h"
#include "region/ground.h"
#include "report/report.h"
#include "support/text_buffer.h"

#include <stdlib.h>

static char *remark_on(const ms_task *task, const ms_design *design) {
    const ms_request *r = task->request;
    ms_buffer remark = {0};
    ms_buffer_add(&remark, "Designed by modster: ");
    if (r->family == MS_MOD_STER)
        ms_buffer_add(&remark, "order %d, ", design->params.order);
    ms_buffer_add(&remark, "%s, margin %g km; scale error %.0f ppm%s.",
                  ms_criterion_name(r->criterion), r->margin.metres / 1000,
                  1e6 * ms_chosen_map(design)->distortion.error,
                  ms_has_ground(task->sampling.region) ? " on the ground" : "");
    return ms_buffer_take(&remark);
}

static modster_status make_crs(const ms_task *task, const ms_design *design, modster_crs **crs) {
    const modster_region *region = task->sampling.region;
    char *name =
        ms_format("%s / %s", modster_region_name(region), ms_family_title(task->request->family));
    char *remark = remark_on(task, design);
    ms_crs_parts parts = {.definition = ms_chosen_map(design)->definition,
                          .base = modster_region_crs(region),
                          .name = name,
                          .remark = remark,
                          .area = modster_region_name(region),
                          .bounds = task->bounds};
    modster_status status = name && remark ? ms_crs_assemble(&parts, crs) : MS_OUT_OF_MEMORY();
    free(remark);
    free(name);
    return status;
}

static modster_status run(const ms_task *task, modster_crs **crs, modster_report *report) {
    const modster_settings *settings = task->request->settings;
    ms_comparison comparison = {0};
    ms_design design = {0};
    modster_status status = ms_compare_against(&task->sampling, settings, &comparison);
    if (status == MODSTER_OK)
        status = ms_design_create(task, &design);
    if (status == MODSTER_OK)
        status =
            ms_compare_existing(&task->sampling, !task->criterion.minimax, settings, &comparison);
    if (status == MODSTER_OK)
        status = make_crs(task, &design, crs);
    if (status == MODSTER_OK) {
        ms_report_open(report, NULL, '{');
        ms_write_design(report, task, &design, &comparison);
        ms_report_string(report, "wkt", modster_crs_wkt(*crs));
        ms_report_close(report);
        ms_warn_of_datum_loss(
            *crs, (*crs)->definition, "the design's PROJ string",
            "its WKT does, and --save NAME, --json and Python's result.crs all give that",
            settings);
    }
    ms_design_free(&design);
    ms_comparison_free(&comparison);
    return status;
}

modster_status modster_design_crs(const modster_region *region, const modster_settings *settings,
                                  modster_crs **crs, modster_report **report) {
    *crs = NULL;
    *report = ms_report_create();
    ms_request request;
    ms_task task = {0};
    modster_status status = ms_request_read(settings, region, &request);
    if (status == MODSTER_OK)
        status = ms_task_create(region, &request, &task);
    if (status == MODSTER_OK)
        status = run(&task, crs, *report);
    ms_task_free(&task);
    status = ms_report_finish(status, report);
    if (status != MODSTER_OK) {
        modster_crs_destroy(*crs);
        *crs = NULL;
    }
    return status;
}
