/* Reading one step of a pipeline: what kind it is, and its numbers. */
#ifndef MS_PLUGIN_STEPS_H
#define MS_PLUGIN_STEPS_H

#include "plugin/host.h"

/* PROJ's own arithmetic around a projection. */
ms_frame ms_frame_of(const ms_pj *pj);

/* Whether PROJ runs no datum shift or change of latitude around the step, and offsets no height. */
bool ms_step_is_bare(const ms_pj *pj);

/* Whether, besides, PROJ's work around it is at most to check and wrap its angles. */
bool ms_step_is_unframed(const ms_pj *pj);

/* Whether PROJ's log tells what its steps do to each point, so that PROJ must run them in turn. */
static inline bool ms_logs_details(const ms_host *host, const ms_pj *pj) {
    return host->proj.log_level(pj->context, PJ_LOG_TELL) >= PJ_LOG_DEBUG;
}

/* Below, `inverse` is the step's own direction, once its +inv has been allowed for. */
static inline PJ_DIRECTION ms_direction_for(const ms_pj *pj, bool inverse) {
    return inverse != (pj->inverted != 0) ? PJ_INV : PJ_FWD;
}

/* Sets the swap and the factors, if the step is an axisswap or a unitconvert that is no more. */
bool ms_read_scaling(const ms_host *host, ms_pj *pj, bool inverse, ms_scaling_of_axes *scaling);

/* Whether there is a kernel for the step, which has just agreed with it on some probe points. */
bool ms_read_conversion(const ms_host *host, const ms_kernel *kernel, ms_pj *pj, bool inverse,
                        ms_conversion *conversion);

#endif
