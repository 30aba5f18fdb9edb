/*
 * Single points through a pipeline that has one of our maps. Its 4D functions, which walk through
 * its steps, are replaced with ours, in that one PJ: no other operation runs an instruction more.
 * That is done as it is made, so that a point has the same bits whenever and however it is sent.
 */
#ifndef MS_SHORTCUT_H
#define MS_SHORTCUT_H

#include "plugin/host.h"

/* Sets host->walk if it can be sure of how a pipeline's 4D functions are called. */
void ms_probe_walk(ms_host *host, ms_pj *pipeline);

/* Puts the shortcut into a pipeline, if it has one of our maps. */
void ms_add_shortcut(const ms_host *host, ms_pj *pipeline);

/*
 * Where PROJ chooses an operation for each point, only proj_trans knows which. Between these calls,
 * on the calling thread, a shortcut that is reached sets *chosen to its pipeline, and gives the
 * point back as it came, to be run later with others.
 */
void ms_begin_deferring(PJ **chosen);
void ms_end_deferring(void);

#endif
