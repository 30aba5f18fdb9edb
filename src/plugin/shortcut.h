/*
 * Single points through a pipeline that has a plan. Its 4D functions, which walk through its steps,
 * are replaced with ours, in that one PJ: no other operation runs an instruction more.
 */
#ifndef MS_SHORTCUT_H
#define MS_SHORTCUT_H

#include "plugin/host.h"

/* Sets host->walk if it can be sure of how a pipeline's 4D functions are called. */
void ms_probe_walk(ms_host *host, ms_pj *pipeline);

/* Puts the shortcut into a pipeline, in each direction that has a plan. */
void ms_add_shortcut(const ms_host *host, ms_pj *pipeline);

#endif
