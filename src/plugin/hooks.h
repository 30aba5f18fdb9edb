#ifndef MS_HOOKS_H
#define MS_HOOKS_H

#include "loader/attach.h"

/* What the loader is handed: the functions of PROJ's that the module stands in for. */
extern const ms_routes ms_module_routes;

#endif
