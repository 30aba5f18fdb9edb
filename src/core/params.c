#include "core/params.h"

#include "core/angle.h"
#include "core/error.h"
#include "core/text.h"

#include <stdio.h>
#include <string.h>

modster_params modster_params_default(void) {
    return (modster_params){.a = 1, .k_0 = 1};
}

static modster_status check_polynomial(const modster_params *params) {
    for (int j = 1; j <= params->order; j++)
        if (!isfinite(params->A[j]) || !isfinite(params->B[j]))
            return MS_FAIL(MODSTER_INVALID_PARAMETER, "%c%d is not finite",
                           isfinite(params->A[j]) ? 'B' : 'A', j);
    if (params->A[1] == 0 && params->B[1] == 0)
        return MS_FAIL(MODSTER_INVALID_PARAMETER,
                       "A1 and B1 are both 0: with no linear term the map folds at its centre");
    double linear = hypot(params->A[1], params->B[1]);
    if (!(linear > 1e-30 && linear < 1e30))
        return MS_FAIL(MODSTER_INVALID_PARAMETER,
                       "A1 and B1 must give the centre a scale between 1e-30 and 1e30");
    return MODSTER_OK;
}

modster_status ms_params_check(const modster_params *params) {
    const struct {
        bool holds;
        const char *rule;
    } rules[] = {
        {isnormal(params->a) && params->a > 0, "a must be positive and finite"},
        {params->es >= 0 && params->es < 1, "es must be at least 0 and less than 1"},
        {ms_is_latitude(params->lat_0), "lat_0 must be a latitude, from -90 to 90 degrees"},
        {fabs(params->lon_0) < 1e3, "lon_0 must be a longitude"},
        {isnormal(params->k_0) && params->k_0 > 0, "k_0 must be positive and finite"},
        {isfinite(params->x_0), "x_0 is not finite"},
        {isfinite(params->y_0), "y_0 is not finite"},
        {params->order >= 0 && params->order <= MODSTER_MAX_ORDER, "order must be from 0 to 32"},
        {(unsigned)params->base < MS_BASES, "base must be stere, merc or gstmerc"},
        {params->order > 0 || params->base == MODSTER_BASE_STERE, "this base needs coefficients"},
        {params->base != MODSTER_BASE_MERC || !ms_is_pole(params->lat_0),
         "lat_0 is a pole, which base=merc cannot show"},
    };
    for (size_t i = 0; i < sizeof rules / sizeof *rules; i++)
        if (!rules[i].holds)
            return MS_FAIL(MODSTER_INVALID_PARAMETER, "%s", rules[i].rule);
    return params->order > 0 ? check_polynomial(params) : MODSTER_OK;
}

modster_status ms_radius_check(const modster_params *params, double radius) {
    if (!(radius > 0))
        return MS_FAIL(MODSTER_INVALID_PARAMETER, "radius must be a positive length");
    if (radius < HUGE_VAL && params->order == 0)
        return MS_FAIL(MODSTER_INVALID_PARAMETER, "a radius needs coefficients; stere takes none");
    return MODSTER_OK;
}

static void append_word(char *text, const char *key, const char *value) {
    size_t used = strlen(text);
    snprintf(text + used, MODSTER_DEFINITION_SIZE - used, " +%s%s%s", key, *value ? "=" : "",
             value);
}

static void append_number(char *text, const char *key, double value, double unit) {
    char number[MS_NUMBER_SIZE];
    ms_format_number(value, unit, number);
    append_word(text, key, number);
}

static void append_unless(char *text, const char *key, double value, double usual) {
    if (value != usual)
        append_number(text, key, value, 1);
}

void ms_params_write(const modster_params *params, double radius,
                     char text[MODSTER_DEFINITION_SIZE]) {
    snprintf(text, MODSTER_DEFINITION_SIZE, "+proj=%s", params->order ? "mod_ster" : "stere");
    if (params->base != MODSTER_BASE_STERE)
        append_word(text, "base", ms_base_names[params->base]);
    append_number(text, "lat_0", params->lat_0, MS_DEGREE);
    append_number(text, "lon_0", params->lon_0, MS_DEGREE);
    append_unless(text, "k_0", params->k_0, 1);
    for (int j = 1; j <= params->order; j++) {
        char key[16];
        snprintf(key, sizeof key, "A%d", j);
        append_unless(text, key, params->A[j], 0);
        key[0] = 'B';
        append_unless(text, key, params->B[j], 0);
    }
    if (params->no_cut && params->order)
        append_word(text, "no_cut", "");
    append_unless(text, "radius", radius, HUGE_VAL);
    append_unless(text, "x_0", params->x_0, 0);
    append_unless(text, "y_0", params->y_0, 0);
    append_number(text, params->es == 0 ? "R" : "a", params->a, 1);
    /* In a CRS, PROJ keeps +rf as the figure's shape, but would take +es for the projection's. */
    if (params->es != 0)
        append_number(text, "rf", (1 + sqrt(1 - params->es)) / params->es, 1);
}

modster_status modster_params_format(const modster_params *params,
                                     char text[MODSTER_DEFINITION_SIZE]) {
    *text = '\0';
    modster_status status = ms_params_check(params);
    if (status == MODSTER_OK)
        ms_params_write(params, HUGE_VAL, text);
    return status;
}
