/* From the words of a definition, and what PROJ has read of them, to a map's parameters. */
#ifndef MS_PARAMETERS_H
#define MS_PARAMETERS_H

#include "plugin/host.h"

#include <modster/map.h>

typedef struct ms_parameters {
    modster_params params;
    double radius;
} ms_parameters;

/* Each marks the words it uses, and stores in the PJ any centre or origin that it implies. */
typedef modster_status ms_parameter_reader(const ms_host *host, ms_pj *pj, ms_parameters *read);

ms_parameter_reader ms_read_mod_ster, ms_read_stere, ms_read_ups;

#endif
