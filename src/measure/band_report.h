/* What a report says of the band, if the user asked about it. */
#ifndef MS_MEASURE_BAND_REPORT_H
#define MS_MEASURE_BAND_REPORT_H

#include "measure/comparison.h"
#include "report/report.h"

/* Text alone, after a blank line: the table of shares, for one map and those compared with it. */
void ms_print_band_table(modster_report *report, const ms_distortion *own,
                         const ms_comparison *comparison);
void ms_print_band_row(modster_report *report, const char *label, const ms_distortion *distortion);

/*
 * Values: "meet", if the band has targets, and "outside_band". Text: whether the targets are met
 * and by how much, and the largest places outside the band.
 */
modster_status ms_write_band_verdict(modster_report *report, const ms_band *band,
                                     const modster_crs *crs, const ms_sampling *sampling,
                                     const ms_distortion *own);

#endif
