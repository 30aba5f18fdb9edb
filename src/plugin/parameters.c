#include "plugin/parameters.h"

#include "core/angle.h"
#include "core/definition.h"
#include "core/error.h"
#include "core/params.h"
#include "core/text.h"

#include <modster/stereographic.h>

#include <string.h>

ms_word *ms_find_word(ms_word *word, const char *key) {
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

/* The numbers that PROJ reads for every projection. */
static const char *const general_keys[] = {"lat_0", "lon_0", "k_0", "k", "x_0", "y_0"};
enum { GENERAL_KEYS = sizeof general_keys / sizeof *general_keys };

/* PROJ reads as much of a number as it can, and of a repeated key it takes the first. */
static modster_status check_numbers(const ms_host *host, const ms_pj *pj) {
    for (const char *const *key = general_keys; key < general_keys + GENERAL_KEYS; key++) {
        const ms_word *first = ms_find_word(pj->words, *key);
        double value = 0, again;
        for (const ms_word *word = first; word; word = ms_find_word(word->next, *key)) {
            if (read_value(host, word, *key, word == first ? &value : &again) != MODSTER_OK)
                return MODSTER_INVALID_PARAMETER;
            if (word != first && again != value)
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

modster_status ms_read_mod_ster(const ms_host *host, ms_pj *pj, modster_params *params,
                                double *radius) {
    ms_definition definition = {0};
    modster_status status = check_numbers(host, pj);
    for (ms_word *word = pj->words; word && status == MODSTER_OK; word = word->next) {
        bool taken;
        status = ms_definition_add(&definition, word->text, &taken);
        if (taken)
            word->used = 1;
    }
    *params = general_params(pj);
    if (status == MODSTER_OK)
        status = ms_definition_apply(&definition, params);
    *radius = ms_definition_radius(&definition);

    /* A preset's centre stands in for what the definition leaves out. */
    if (ms_find_word(pj->words, "lat_0"))
        params->lat_0 = pj->lat_0;
    if (ms_find_word(pj->words, "lon_0"))
        params->lon_0 = pj->lon_0;
    pj->lat_0 = params->lat_0;
    pj->lon_0 = params->lon_0;
    return status;
}

/* What PROJ leaves unread is harmless if it holds no digit but 0, as in 70,0 or 1.f or 500m. */
static modster_status check_nothing_lost(const ms_host *host, const ms_pj *pj, const char *key) {
    const ms_word *word = ms_find_word(pj->words, key);
    if (!word)
        return MODSTER_OK;
    const char *text = ms_value_of(word->text, key);
    char *rest = (char *)ms_after_number(text);
    if (*key == 'l' && *rest)
        host->proj.dmstor(text, &rest);
    bool is_lost = strpbrk(rest, "123456789") || (*text && !strpbrk(text, "0123456789"));
    return is_lost ? read_value(host, word, key, &(double){0}) : MODSTER_OK;
}

modster_status ms_check_stere_numbers(const ms_host *host, const ms_pj *pj) {
    modster_status status = ms_is_pole(pj->lat_0) ? check_nothing_lost(host, pj, "lat_ts") : 0;
    for (int i = 0; i < GENERAL_KEYS && status == MODSTER_OK; i++)
        status = check_nothing_lost(host, pj, general_keys[i]);
    return status;
}

/*
 * Stock takes a centre within a hair of a pole for the pole. Otherwise, the nearer to a pole, the
 * more digits of the scale it loses; and within a hair of the equator, it only partly takes the
 * centre for the equator. Returns false for those maps, which only stock can draw as stock does.
 */
static bool read_centre(const ms_pj *pj, double nearest_pole, modster_params *params) {
    *params = general_params(pj);
    double lat_0 = fabs(pj->lat_0);
    if (ms_is_latitude(lat_0) && ms_is_pole(lat_0)) {
        params->lat_0 = copysign(M_PI_2, pj->lat_0);
        return true;
    }
    return lat_0 == 0 || (lat_0 > MS_HAIR && lat_0 < M_PI_2 - nearest_pole);
}

/* As in stock: +lat_ts counts only in a polar map, whatever its sign, and there outranks +k_0. */
bool ms_read_stere(const ms_host *host, const ms_pj *pj, bool is_ups, modster_params *params) {
    if (!read_centre(pj, 0.1 * MS_DEGREE, params))
        return false;
    const ms_word *word =
        is_ups || !ms_is_pole(pj->lat_0) ? NULL : ms_find_word(pj->words, "lat_ts");
    double lat_ts = word ? host->proj.dmstor(ms_value_of(word->text, "lat_ts"), NULL) : M_PI_2;
    return (fabs(fabs(lat_ts) - M_PI_2) < MS_HAIR ||
            modster_k0_from_lat_ts(pj->es, lat_ts, &params->k_0) == MODSTER_OK) &&
           ms_params_check(params) == MODSTER_OK;
}

/* Stock's centre loses digits much further from a pole, and its inverse fails on a flat body. */
bool ms_read_sterea(const ms_pj *pj, modster_params *params) {
    return read_centre(pj, 2 * MS_DEGREE, params) && pj->es < 0.03 &&
           ms_params_check(params) == MODSTER_OK;
}
