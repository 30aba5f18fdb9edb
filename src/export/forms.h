/* The forms of modster_export(). Each adds its text, with no final newline. */
#ifndef MS_FORMS_H
#define MS_FORMS_H

#include "crs/crs.h"
#include "support/text_buffer.h"

typedef modster_status ms_form_writer(const modster_crs *crs, const modster_settings *settings,
                                      ms_buffer *text);

/* For any CRS that has an object. */
ms_form_writer ms_write_wkt, ms_write_wkt1, ms_write_projjson, ms_write_prj, ms_write_portable;

/* For any CRS. */
ms_form_writer ms_write_extent;

/* For a CRS that has a map. */
ms_form_writer ms_write_pipeline, ms_write_domain, ms_write_ntv2;

/* Adds the WKT2 of an object of the CRS's context. For null, it fails with PROJ's complaint. */
modster_status ms_add_wkt(const modster_crs *crs, const PJ *object, ms_buffer *text);

#endif
