/* The designer's only way to PROJ. */
#ifndef MS_ENGINES_PROJ_H
#define MS_ENGINES_PROJ_H

#include <geodesic.h>
#include <proj.h>
#include <proj_experimental.h>

#endif
