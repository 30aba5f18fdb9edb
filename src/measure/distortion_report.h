/* The parts of a report that modster assess and modster design share. */
#ifndef MS_DISTORTION_REPORT_H
#define MS_DISTORTION_REPORT_H

#include "measure/comparison.h"
#include "report/report.h"

/*
 * Values: "region", "margin_km", "corridor", "surface", and the region's record of its heights and
 * weights. Text: whole lines on the corridor, the heights and the weights, if there are any.
 */
void ms_write_sampling(modster_report *report, const ms_sampling *sampling,
                       const modster_settings *settings);

/*
 * Values alone, into the open object: "error_ppm", "rms_ppm", "least", "greatest", "worst_ppm",
 * "mean_ppm", "within", "angular_error", "band" and, with weights, "weighted".
 */
void ms_write_distortion(modster_report *report, const ms_distortion *distortion);

/* A share in tenths of a percent, rounded down so that 100% means all. */
double ms_percent(double share);

/* Text alone: the first column of a table's row. */
void ms_print_label(modster_report *report, const char *label);

/* Text alone: the table of maps. A null distortion is a map that cannot show the region. */
void ms_print_table_heading(modster_report *report, const ms_sampling *sampling);
void ms_print_table_row(modster_report *report, const char *label, const ms_distortion *distortion);

/* Values: the CRS's names and its distortion, into the open object. Text: its row of the table. */
void ms_write_compared(modster_report *report, const ms_compared *row, const char *label);

/* Values: "existing", an object or null, and "against", an array. Text: their rows of the table. */
void ms_write_comparison(modster_report *report, const ms_comparison *comparison);

/*
 * Text alone, after a blank line: the surveyor's table of least, greatest, mean and RMS in ppm, and
 * the shares within each band, by area and by weight, for one map and those compared with it.
 */
void ms_print_shares(modster_report *report, const char *label, const ms_distortion *distortion,
                     const ms_comparison *comparison);

#endif
