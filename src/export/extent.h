/* The form "extent": the area on the map, as gdalwarp -te takes it. */
#ifndef MS_EXPORT_EXTENT_H
#define MS_EXPORT_EXTENT_H

#include "export/form.h"

ms_form_writer ms_write_extent;

#endif
