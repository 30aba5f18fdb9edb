/* What modster design says of its result. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include <modster/design.h>

/* On standard error. */
void report_text(const char *name, const modster_design_options *options,
                 const modster_design_result *result);

/* On standard output, with the PROJ string. */
void report_json(const char *name, const modster_design_options *options,
                 const modster_design_result *result);

const char *report_criterion(modster_criterion criterion);

#endif
