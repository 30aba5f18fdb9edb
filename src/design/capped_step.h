/* One step of a fit, by share or by least squares, that must stay within a cap. */
#ifndef MS_DESIGN_CAPPED_STEP_H
#define MS_DESIGN_CAPPED_STEP_H

#include "design/linear_step.h"
#include "measure/criterion.h"

/*
 * The change d that suits the criterion best, if ln k at each sample is the model's r + J d. With
 * `explore` it tries other starts than d = 0. The cap is held only nearly, so check the result.
 */
modster_status ms_capped_step(const ms_linear_model *model, const ms_sample *samples,
                              const ms_criterion *criterion, bool explore, double *d);

#endif
