/* What is said of a design. */
#ifndef MS_DESIGN_REPORT_H
#define MS_DESIGN_REPORT_H

#include "design/design.h"
#include "measure/comparison.h"

/* Writes the text, and the values into the open object. */
modster_status ms_write_design(modster_report *report, const ms_task *task, const ms_design *design,
                               const modster_crs *crs, const ms_comparison *comparison);

#endif
