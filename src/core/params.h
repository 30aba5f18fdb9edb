#ifndef MS_PARAMS_H
#define MS_PARAMS_H

#include <modster/map.h>

#define MS_BASES 3

/* The values of +base, in the order of modster_base. */
static const char *const ms_base_names[MS_BASES] = {"stere", "merc", "gstmerc"};

modster_status ms_params_check(const modster_params *params);

#endif
