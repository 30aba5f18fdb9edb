/* Reading mod_ster's own parameters, one "key=value" word at a time. */
#ifndef MS_DEFINITION_H
#define MS_DEFINITION_H

#include <modster/map.h>

/* Start from all zeros. It points into the words, which must outlive it. */
typedef struct ms_definition {
    const char *preset, *base, *no_cut, *radius;       /* the words that gave them */
    const char *coefficient[2][MODSTER_MAX_ORDER + 1]; /* for A_j and B_j */
    double value[2][MODSTER_MAX_ORDER + 1];
    double radius_value;
} ms_definition;

/* What follows the '=' if the word's key is `key` ("" if it has no '='); else null. */
const char *ms_value_of(const char *word, const char *key);

/* Reads a flag's value as PROJ does: nothing, or a word that starts with t or f. */
modster_status ms_read_flag(const char *word, bool *flag);

/* Fails with the message for a key that two words give different values. */
modster_status ms_given_twice(const char *first, const char *second);

/* Takes one word, without its '+'. *taken says whether its key is one of mod_ster's. */
modster_status ms_definition_add(ms_definition *definition, const char *word, bool *taken);

/* Sets the base, polynomial and no_cut, and a preset's centre. params->es must be set. */
modster_status ms_definition_apply(const ms_definition *definition, modster_params *params);

/* The value of +radius, or HUGE_VAL. */
double ms_definition_radius(const ms_definition *definition);

#endif
