/* From samples to a map that is known to work on all of them: centre, coefficients and checks. */
#ifndef MS_OPTIMISE_H
#define MS_OPTIMISE_H

#include "region/samples.h"

#include <modster/design.h>

/* options->order is set. Fills result's params, in units of a, and its `restrained`. */
modster_status ms_optimise(const ms_chart *chart, const ms_samples *all,
                           const modster_design_options *options, modster_design_result *result);

static inline void ms_report_progress(const modster_design_options *options, const char *stage) {
    if (options->progress)
        options->progress(stage, options->progress_data);
}

#endif
