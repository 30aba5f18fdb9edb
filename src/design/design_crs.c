/* modster_design_crs(): from the settings to a design, its CRS and its report. */
#include "crs/crs.h"
#include "crs/datum_loss.h"
#include "design/design_report.h"
#include "measure/existing.h"
#include "report/report.h"
#include "settings/settings.h"

#include <modster/design.h>

static modster_status run(ms_task *task, modster_crs **crs, modster_report *report) {
    const modster_settings *settings = task->request->settings;
    ms_comparison comparison = {0};
    ms_design design = {0};
    modster_status status =
        ms_compare_against(&task->sampling, task->criterion.band.width, settings, &comparison);
    if (status == MODSTER_OK)
        status = ms_design_create(task, &design);
    if (status == MODSTER_OK)
        status = ms_compare_existing(&task->sampling, &task->criterion, settings, &comparison);
    if (status == MODSTER_OK)
        status = ms_fitted_crs(task, &design.chosen, crs);
    if (status == MODSTER_OK) {
        ms_report_open(report, NULL, '{');
        status = ms_write_design(report, task, &design, *crs, &comparison);
        ms_report_string(report, "wkt", modster_crs_wkt(*crs));
        ms_report_close(report);
        const ms_datum *datum = &task->sampling.region->datum;
        if (datum->raised_by > 0)
            ms_warn(settings,
                    "the region's ellipsoid is raised by %.1f m, so the design is on the real one, "
                    "%s; name its datum with --crs",
                    datum->raised_by, datum->words);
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
