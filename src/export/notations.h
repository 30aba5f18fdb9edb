/* The forms that PROJ writes itself. */
#ifndef MS_EXPORT_NOTATIONS_H
#define MS_EXPORT_NOTATIONS_H

#include "export/form.h"

/* For any CRS that has an object. */
ms_form_writer ms_write_wkt, ms_write_wkt1, ms_write_projjson, ms_write_prj;

/* Adds the WKT2 of an object of the CRS's context. For null, it fails with PROJ's complaint. */
modster_status ms_add_wkt(const modster_crs *crs, const PJ *object, ms_buffer *text);

#endif
