/* What a caller asks of a design. */
#ifndef MS_REQUEST_H
#define MS_REQUEST_H

#include <modster/design.h>

/* Fails with MODSTER_BAD_SETTING. */
modster_status ms_request_read(const modster_settings *settings, modster_design_options *options);

const char *ms_criterion_name(modster_criterion criterion);

#endif
