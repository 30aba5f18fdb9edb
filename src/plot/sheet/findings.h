/* The part of a sheet that says how good a map is, and what that rests on. */
#ifndef MS_PLOT_SHEET_FINDINGS_H
#define MS_PLOT_SHEET_FINDINGS_H

#include "plot/canvas.h"
#include "plot/subject.h"

/* The subject must have been measured, on these samples. */
void ms_write_findings(ms_canvas *page, const ms_subject *subject, const ms_samples *samples);

#endif
