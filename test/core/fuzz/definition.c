/*
 * Any words must be refused with a message, or give a map whose written form reads
 * back the same.
 */
#include "core/definition.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static modster_status read_words(char *text, modster_params *params) {
    ms_definition definition = {0};
    modster_status status = MODSTER_OK;
    char *rest;
    for (char *word = strtok_r(text, " \n", &rest); word && status == MODSTER_OK;
         word = strtok_r(NULL, " \n", &rest))
        status = ms_definition_add(&definition, word + (*word == '+'), &(bool){false});
    *params = modster_params_default();
    return status == MODSTER_OK ? ms_definition_apply(&definition, params) : status;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = strndup((const char *)data, size), written[MODSTER_DEFINITION_SIZE];
    modster_params first, second;
    modster_map *map = NULL;
    if (read_words(text, &first) != MODSTER_OK || modster_map_create(&first, &map) != MODSTER_OK) {
        if (!*modster_error())
            abort();
    } else {
        if (modster_params_format(&first, written) != MODSTER_OK ||
            read_words(written, &second) != MODSTER_OK || first.base != second.base)
            abort();
        for (int j = 1; j <= MODSTER_MAX_ORDER; j++)
            if (first.A[j] != second.A[j] || first.B[j] != second.B[j])
                abort();
    }
    modster_map_destroy(map);
    free(text);
    return 0;
}
