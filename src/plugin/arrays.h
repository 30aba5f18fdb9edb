/* PROJ's array functions, through the array kernel wherever there is a plan. */
#ifndef MS_ARRAYS_H
#define MS_ARRAYS_H

#include "plugin/batch.h"

/* proj_trans_generic. Returns 0 if it has left the whole job to PROJ. */
size_t ms_trans_columns(const ms_host *host, PJ *pj, PJ_DIRECTION direction,
                        const ms_column columns[4]);

/* proj_trans_array, with its result in *error. Returns false if it has left the job to PROJ. */
bool ms_trans_coordinates(const ms_host *host, PJ *pj, PJ_DIRECTION direction, size_t count,
                          PJ_COORD *coordinates, int *error);

#endif
