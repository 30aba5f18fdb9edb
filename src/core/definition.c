#include "core/definition.h"

#include "core/error.h"
#include "core/params.h"
#include "core/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *value_in(const char *word) {
    const char *equals = strchr(word, '=');
    return equals ? equals + 1 : "";
}

const char *ms_value_of(const char *word, const char *key) {
    size_t length = strcspn(word, "=");
    return length == strlen(key) && strncmp(word, key, length) == 0 ? value_in(word) : NULL;
}

modster_status ms_read_flag(const char *word, bool *flag) {
    char first = *value_in(word);
    *flag = first == '\0' || first == 't' || first == 'T';
    if (*flag || first == 'f' || first == 'F')
        return MODSTER_OK;
    return MS_FAIL(MODSTER_INVALID_PARAMETER, "+%s: a flag takes no value, or true or false", word);
}

modster_status ms_given_twice(const char *first, const char *second) {
    return MS_FAIL(MODSTER_CONFLICTING_PARAMETERS,
                   "+%s and +%s: the key is given twice, with different values", first, second);
}

static modster_status add_name(const char **slot, const char *word) {
    if (*slot && !ms_same_name(value_in(*slot), value_in(word)))
        return ms_given_twice(*slot, word);
    *slot = word;
    return MODSTER_OK;
}

static modster_status add_number(const char **slot, double *number, const char *word) {
    double value;
    const char *fault = ms_parse_number(value_in(word), &value);
    if (fault)
        return MS_FAIL(MODSTER_INVALID_PARAMETER, "+%s: %s", word, fault);
    if (*slot && *number != value)
        return ms_given_twice(*slot, word);
    *slot = word;
    *number = value;
    return MODSTER_OK;
}

static bool is_coefficient(const char *word) {
    if (*word == '\0' || !strchr("AaBb", *word))
        return false;
    size_t digits = strspn(word + 1, "0123456789");
    return digits > 0 && (word[1 + digits] == '=' || word[1 + digits] == '\0');
}

static modster_status add_coefficient(ms_definition *definition, const char *word) {
    int part = *word == 'B' || *word == 'b';
    long j = strtol(word + 1, NULL, 10);
    if (j < 1 || j > MODSTER_MAX_ORDER)
        return MS_FAIL(MODSTER_INVALID_PARAMETER, "+%s: the index must be from 1 to %d%s", word,
                       MODSTER_MAX_ORDER, j < 1 ? "; +x_0 and +y_0 give the constant term" : "");
    return add_number(&definition->coefficient[part][j], &definition->value[part][j], word);
}

modster_status ms_definition_add(ms_definition *definition, const char *word, bool *taken) {
    *taken = true;
    if (ms_value_of(word, "preset"))
        return add_name(&definition->preset, word);
    if (ms_value_of(word, "base"))
        return add_name(&definition->base, word);
    if (ms_value_of(word, "no_cut"))
        return add_name(&definition->no_cut, word);
    if (ms_value_of(word, "radius"))
        return add_number(&definition->radius, &definition->radius_value, word);
    if (is_coefficient(word))
        return add_coefficient(definition, word);
    *taken = false;
    return MODSTER_OK;
}

static modster_status apply_base(const ms_definition *definition, modster_params *params) {
    for (int base = 0; base < MS_BASES; base++) {
        if (!ms_same_name(value_in(definition->base), ms_base_names[base]))
            continue;
        if (definition->preset && params->base != (modster_base)base)
            return MS_FAIL(MODSTER_CONFLICTING_PARAMETERS, "+%s: +%s is built on base=%s",
                           definition->base, definition->preset, ms_base_names[params->base]);
        params->base = (modster_base)base;
        return MODSTER_OK;
    }
    return MS_FAIL(MODSTER_INVALID_PARAMETER,
                   "+%s: unknown base; the known ones are stere, merc and gstmerc",
                   definition->base);
}

modster_status ms_definition_apply(const ms_definition *definition, modster_params *params) {
    const char *coefficient = NULL;
    for (int j = 1; j <= MODSTER_MAX_ORDER; j++) {
        params->A[j] = definition->value[0][j];
        params->B[j] = definition->value[1][j];
        for (int part = 0; part < 2; part++) {
            if (definition->coefficient[part][j]) {
                coefficient = definition->coefficient[part][j];
                params->order = j;
            }
        }
    }
    if (coefficient && definition->preset)
        return MS_FAIL(MODSTER_CONFLICTING_PARAMETERS,
                       "+%s and +%s: give a preset or coefficients, not both", definition->preset,
                       coefficient);
    if (!coefficient && !definition->preset)
        return MS_FAIL(MODSTER_MISSING_PARAMETER,
                       "give +preset, or the coefficients +A1, +B1, +A2 and so on");

    modster_status status = MODSTER_OK;
    if (definition->preset)
        status = modster_params_preset(params, value_in(definition->preset));
    if (status == MODSTER_OK && definition->base)
        status = apply_base(definition, params);
    if (status == MODSTER_OK && definition->no_cut)
        status = ms_read_flag(definition->no_cut, &params->no_cut);
    return status;
}

double ms_definition_radius(const ms_definition *definition) {
    return definition->radius ? definition->radius_value : HUGE_VAL;
}
