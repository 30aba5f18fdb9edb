/* From the words of a definition, and what PROJ has read of them, to a map's parameters. */
#ifndef MS_PARAMETERS_H
#define MS_PARAMETERS_H

#include "plugin/host.h"

#include <modster/map.h>

/* The first word with this key, from `word` on; or null. */
ms_word *ms_find_word(ms_word *word, const char *key);

/* Marks the words it uses, and stores in the PJ the centre that a preset implies. */
modster_status ms_read_mod_ster(const ms_host *host, ms_pj *pj, modster_params *params,
                                double *radius);

/* Fails if stock's stere would lose a part of a number's value, as of 60,5. */
modster_status ms_check_stere_numbers(const ms_host *host, const ms_pj *pj);

/* For a PJ that stock has set up. False if it is no map that the core can hold. */
bool ms_read_stere(const ms_host *host, const ms_pj *pj, bool is_ups, modster_params *params);
bool ms_read_sterea(const ms_pj *pj, modster_params *params);

#endif
