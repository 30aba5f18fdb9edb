/* Checking a PROJ before trusting it, by creating operations whose every value is known. */
#ifndef MS_PROBE_H
#define MS_PROBE_H

#include "plugin/host.h"

/*
 * Whether the host may have the module's operations. The first call checks layout.h against it,
 * and other threads wait for the verdict. After a no, host->copy.problem says why.
 */
bool ms_check_host(ms_host *host);

/* Whether the host now computes Snyder's worked example with +proj=mod_ster. */
bool ms_host_runs_module(const ms_host *host);

/* A logger for a context of the module's own, which must print nothing. */
void ms_ignore_message(void *data, int level, const char *message);

#endif
