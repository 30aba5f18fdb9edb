/* A design's maps as whole PROJ strings, on the region's datum and in the request's unit. */
#ifndef MS_DESIGN_DEFINITION_H
#define MS_DESIGN_DEFINITION_H

#include "design/standard/standard_map.h"
#include "design/task.h"

/* Free each text with free(). A radius of HUGE_VAL is none. */
modster_status ms_define_polynomial(const ms_task *task, const modster_params *params,
                                    double radius, char **text);

/* With no false origin. */
modster_status ms_define_rival(const ms_task *task, const ms_standard_map *map, char **text);

/* With the request's false origin, or else a round one that keeps all coordinates positive. */
modster_status ms_define_standard(const ms_task *task, const ms_standard_map *map, char **text);

#endif
