/* modster_assess() */
#include "crs/crs.h"
#include "input/request.h"
#include "measure/band_report.h"
#include "measure/distortion_report.h"
#include "measure/existing.h"

#include <modster/measure.h>

#include <math.h>

/* A designed map is balanced about true scale, so that its error and its worst are the same. */
static void explain_balance(modster_report *report, const ms_distortion *d) {
    double middle = (d->least.scale + d->greatest.scale) / 2;
    if (d->worst > 1.05 * d->error + 1e-7)
        ms_report_print(report,
                        "\nThe scale is not balanced about 1: it departs from true by up to %.1f "
                        "ppm, the worst.\nThe error, %.1f ppm, is what would remain if the map "
                        "were multiplied by %.7f.\n",
                        1e6 * d->worst, 1e6 * d->error, 1 / middle);
}

static void write_report(modster_report *report, const ms_sampling *sampling,
                         const ms_compared *row, const ms_comparison *comparison,
                         const modster_settings *settings) {
    ms_report_print(report, "%s: %s, margin %g km\n", modster_region_name(sampling->region),
                    row->label, sampling->margin.metres / 1000);
    ms_write_sampling(report, sampling, settings);
    ms_report_print(report, "\n");
    ms_print_table_heading(report, sampling);
    ms_write_compared(report, row, "This map");
    ms_write_comparison(report, comparison);
    ms_print_shares(report, "This map", &row->distortion, comparison);
    explain_balance(report, &row->distortion);
}

modster_status modster_assess(const modster_crs *crs, const modster_region *region,
                              const modster_settings *settings, modster_report **report) {
    *report = ms_report_create();
    ms_margin margin;
    ms_criterion criterion = {.kind = MS_BY_MINIMAX};
    const ms_band *band = &criterion.band;
    ms_sampling sampling = {0};
    ms_compared row = {0};
    ms_comparison comparison = {0};
    if (region->account.guessed_metres)
        ms_doubt_metres(settings, "the region's table", crs->to_meter);
    modster_status status = ms_margin_of(region, settings, &margin);
    if (status == MODSTER_OK)
        status = ms_band_read(settings, region, &criterion.band);
    if (status == MODSTER_OK)
        status = ms_sampling_create(region, margin, settings, &sampling);
    if (status == MODSTER_OK)
        status = ms_compare_crs(crs, crs->given, &sampling, band->width, settings, &row);
    if (status == MODSTER_OK)
        status = ms_compare_against(&sampling, band->width, settings, &comparison);
    if (status == MODSTER_OK)
        status = ms_compare_existing(&sampling, &criterion, settings, &comparison);
    ms_report_open(*report, NULL, '{');
    if (status == MODSTER_OK)
        write_report(*report, &sampling, &row, &comparison, settings);
    if (status == MODSTER_OK && band->asked) {
        ms_print_band_table(*report, &row.distortion, &comparison);
        status = ms_write_band_verdict(*report, band, crs, &sampling, &row.distortion);
    }
    ms_report_close(*report);
    ms_comparison_free(&comparison);
    ms_compared_free(&row);
    ms_sampling_free(&sampling);
    return ms_report_finish(status, report);
}
