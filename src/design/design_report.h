/* What is said of a design. */
#ifndef MS_DESIGN_REPORT_H
#define MS_DESIGN_REPORT_H

#include <modster/design.h>

void ms_report_design(modster_report *report, const char *name,
                      const modster_design_options *options, const modster_design_result *result);

#endif
