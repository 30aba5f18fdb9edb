/* The designer's only way to GDAL. Each function that it calls has a line in gdal_functions.txt. */
#ifndef MS_ENGINES_GDAL_H
#define MS_ENGINES_GDAL_H

#include <cpl_conv.h>
#include <cpl_error.h>
#include <cpl_minixml.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <gdal.h>
#include <gdal_alg.h>
#include <gdal_utils.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

#ifdef MODSTER_PORTABLE
#include "bound_gdal.inc"
#endif

#endif
