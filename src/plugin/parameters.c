#include "plugin/parameters.h"

#include "core/angle.h"
#include "core/definition.h"
#include "core/error.h"
#include "core/text.h"

#include <modster/stereographic.h>

#include <string.h>

static ms_word *find_word(ms_word *word, const char *key) {
    while (word && !ms_value_of(word->text, key))
        word = word->next;
    return word;
}

/* An angle may be in any of PROJ's spellings, such as 70d30'N. */
static modster_status read_value(const ms_host *host, const ms_word *word, const char *key,
                                 double *value) {
    const char *text = ms_value_of(word->text, key);
    const char *fault = ms_parse_number(text, value);
    if (*key == 'l' && strpbrk(text, "0123456789")) {
        char *end;
        *value = host->proj.dmstor(text, &end);
        if (*end == '\0' && isfinite(*value))
            fault = NULL;
    }
    return fault ? MS_FAIL(MODSTER_INVALID_PARAMETER, "+%s: %s", word->text, fault) : MODSTER_OK;
}

/*
 * PROJ reads as much of a number as it can, so that +lat_0=60,5 would be 60 in silence. Of a
 * repeated key it takes the first; stere must go on doing so, but mod_ster need not.
 */
static modster_status check_numbers(const ms_host *host, const ms_pj *pj, bool refuse_repeats) {
    static const char *const keys[] = {"lat_0", "lon_0", "k_0", "k", "x_0", "y_0"};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        const ms_word *first = find_word(pj->words, keys[i]);
        double value, again;
        if (first && read_value(host, first, keys[i], &value) != MODSTER_OK)
            return MODSTER_INVALID_PARAMETER;
        for (const ms_word *word = first;
             refuse_repeats && word && (word = find_word(word->next, keys[i]));) {
            if (read_value(host, word, keys[i], &again) != MODSTER_OK)
                return MODSTER_INVALID_PARAMETER;
            if (again != value)
                return ms_given_twice(first->text, word->text);
        }
    }
    return MODSTER_OK;
}

static modster_params general_params(const ms_pj *pj) {
    return (modster_params){.a = pj->a,
                            .es = pj->es,
                            .lon_0 = pj->lon_0,
                            .lat_0 = pj->lat_0,
                            .k_0 = pj->k_0,
                            .x_0 = pj->x_0,
                            .y_0 = pj->y_0};
}

modster_status ms_read_mod_ster(const ms_host *host, ms_pj *pj, ms_parameters *read) {
    modster_params *params = &read->params;
    ms_definition definition = {0};
    modster_status status = check_numbers(host, pj, true);
    for (ms_word *word = pj->words; word && status == MODSTER_OK; word = word->next) {
        bool taken;
        status = ms_definition_add(&definition, word->text, &taken);
        if (taken)
            word->used = 1;
    }
    *params = general_params(pj);
    if (status == MODSTER_OK)
        status = ms_definition_apply(&definition, params);
    read->radius = ms_definition_radius(&definition);

    /* A preset's centre stands in for what the definition leaves out. */
    if (find_word(pj->words, "lat_0"))
        params->lat_0 = pj->lat_0;
    if (find_word(pj->words, "lon_0"))
        params->lon_0 = pj->lon_0;
    pj->lat_0 = params->lat_0;
    pj->lon_0 = params->lon_0;
    return status;
}

/* As in stock: +lat_ts counts only in a polar map, whatever its sign, and there outranks +k_0. */
modster_status ms_read_stere(const ms_host *host, ms_pj *pj, ms_parameters *read) {
    modster_params *params = &read->params;
    *params = general_params(pj);
    modster_status status = check_numbers(host, pj, false);
    ms_word *word = find_word(pj->words, "lat_ts");
    if (status != MODSTER_OK || !word)
        return status;

    double lat_ts;
    word->used = 1;
    status = read_value(host, word, "lat_ts", &lat_ts);
    if (status != MODSTER_OK || !ms_is_pole(pj->lat_0) || fabs(fabs(lat_ts) - M_PI_2) < MS_HAIR)
        return status;
    return modster_k0_from_lat_ts(pj->es, lat_ts, &params->k_0);
}

modster_status ms_read_ups(const ms_host *host, ms_pj *pj, ms_parameters *read) {
    modster_params *params = &read->params;
    (void)host;
    bool south = false;
    ms_word *word = find_word(pj->words, "south");
    if (word) {
        word->used = 1;
        if (ms_read_flag(word->text, &south) != MODSTER_OK)
            return MODSTER_INVALID_PARAMETER;
    }
    if (pj->es == 0)
        return MS_FAIL(MODSTER_INVALID_PARAMETER, "es is 0, but UPS is defined on an ellipsoid");
    pj->lat_0 = south ? -M_PI_2 : M_PI_2;
    pj->lon_0 = 0;
    pj->k_0 = 0.994;
    pj->x_0 = pj->y_0 = 2000000;
    *params = general_params(pj);
    return MODSTER_OK;
}
