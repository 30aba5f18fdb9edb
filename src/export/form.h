/* A form of modster_export(). It adds its text, with no final newline. */
#ifndef MS_FORM_H
#define MS_FORM_H

#include "crs/crs.h"
#include "support/text_buffer.h"

typedef modster_status ms_form_writer(const modster_crs *crs, const modster_settings *settings,
                                      ms_buffer *text);

#endif
