/* A map's scale over a set of samples, as ln k, and what is said of it. */
#ifndef MS_LOG_SCALE_H
#define MS_LOG_SCALE_H

#include "core/complex_math.h"
#include "region/samples.h"

#include <modster/design.h>

/* The samples' places z on the base map of params, and the base map's ln k there. */
modster_status ms_base_plane(const modster_params *params, const ms_samples *samples,
                             double complex *z, double *ln_k);

/* ln k of (26-5). It takes no notice of folds. */
modster_status ms_polynomial_scales(const modster_params *params, const ms_samples *samples,
                                    double *ln_k);

void ms_extent_of(const double *value, size_t count, double *low, double *high);

/* What the criterion wants small, whatever constant is added to ln k; HUGE_VAL if one is NaN. */
double ms_cost(modster_criterion criterion, const ms_samples *samples, const double *ln_k);

/* The factor that balances the scale about 1. */
double ms_balancing_factor(modster_criterion criterion, const ms_samples *samples,
                           const double *ln_k);

/* Of the scale times the factor. */
modster_scale_summary ms_scale_summary(const ms_samples *samples, const double *ln_k,
                                       double factor);

#endif
