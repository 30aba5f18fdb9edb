/*
 * The form "portable": a CRS that is derived from a standard projection, by a conversion that is a
 * pipeline. Stock PROJ knows the base CRS, and so the datum. It applies the unit and axes itself.
 */
#ifndef MS_EXPORT_STOCK_PORTABLE_H
#define MS_EXPORT_STOCK_PORTABLE_H

#include "export/form.h"

ms_form_writer ms_write_portable;

#endif
