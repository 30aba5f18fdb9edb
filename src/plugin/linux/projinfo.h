#ifndef MS_PLUGIN_LINUX_PROJINFO_H
#define MS_PLUGIN_LINUX_PROJINFO_H

#include "plugin/host.h"

/*
 * projinfo parses its arguments through PROJ's C++ API, which no hook sees. If the process is
 * projinfo, this replaces each argument that is a code of ours or a mod_ster CRS with its WKT2.
 * If it is to list or identify MODSTER codes, it gets them in an auxiliary database that lasts as
 * long as it runs. This must run before main().
 */
void ms_prepare_projinfo(ms_host *host, int argc, char **argv);

#endif
