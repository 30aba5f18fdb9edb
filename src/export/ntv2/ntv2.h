/*
 * The form "ntv2". The standard projection stands on a datum of its own, which the grid takes to
 * the map's. A bound CRS says all that, so stock PROJ goes on from there to any other datum.
 */
#ifndef MS_EXPORT_NTV2_NTV2_H
#define MS_EXPORT_NTV2_NTV2_H

#include "export/form.h"

ms_form_writer ms_write_ntv2;

#endif
