#ifndef MS_PARAMS_H
#define MS_PARAMS_H

#include <modster/map.h>

#define MS_BASES 3

/* The values of +base, in the order of modster_base. */
static const char *const ms_base_names[MS_BASES] = {"stere", "merc", "gstmerc"};

modster_status ms_params_check(const modster_params *params);

/* HUGE_VAL stands for no radius. */
modster_status ms_radius_check(const modster_params *params, double radius);

/* Writes checked parameters as a PROJ string. */
void ms_params_write(const modster_params *params, double radius,
                     char text[MODSTER_DEFINITION_SIZE]);

#endif
