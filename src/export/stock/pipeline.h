/* The form "pipeline": a map in stock's operations, from longitude and latitude. */
#ifndef MS_EXPORT_STOCK_PIPELINE_H
#define MS_EXPORT_STOCK_PIPELINE_H

#include "export/form.h"

ms_form_writer ms_write_pipeline;

#endif
