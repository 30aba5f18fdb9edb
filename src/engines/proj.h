/* The designer's only way to PROJ. Each function that it calls has a line in proj_functions.txt. */
#ifndef MS_ENGINES_PROJ_H
#define MS_ENGINES_PROJ_H

#include <geodesic.h>
#include <proj.h>
#include <proj_experimental.h>

#ifdef MODSTER_PORTABLE
#include "bound_proj.inc"
#endif

#endif
