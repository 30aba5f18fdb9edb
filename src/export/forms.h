/* The forms that PROJ does not write itself. Each adds its text, with no final newline. */
#ifndef MS_FORMS_H
#define MS_FORMS_H

#include "crs/crs.h"
#include "support/text_buffer.h"

typedef modster_status ms_form_writer(const modster_crs *crs, const modster_settings *settings,
                                      ms_buffer *text);

ms_form_writer ms_write_pipeline, ms_write_domain;

#endif
