/* How a design stands beside the standard maps, which need no module. */
#ifndef MS_VERDICT_H
#define MS_VERDICT_H

#include "design/design.h"
#include "measure/comparison.h"

/*
 * Values: "best_classical", "recommended" and, for a standard family, "polynomial" and perhaps
 * "rounding". Text: whole
 * lines on what the polynomial would gain, and on any simpler map that is nearly as good.
 */
void ms_write_verdict(modster_report *report, const ms_task *task, const ms_design *design,
                      const ms_comparison *comparison);

#endif
