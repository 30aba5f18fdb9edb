/* A map in stock PROJ's operations, and its text. */
#ifndef MS_RECIPE_H
#define MS_RECIPE_H

#include "export/stock/domain_check.h"
#include "support/text_buffer.h"

typedef struct ms_recipe {
    bool checked;
    ms_domain_check check;
    /* Unless its degree is 0, the inverse solves f(guess(v)) = w for v, and gives z = guess(v). */
    ms_series guess;
} ms_recipe;

/* The base map's words, from +proj on, for a globe of radius `a`. Its centre is at lon_0. */
void ms_add_base(ms_buffer *text, const ms_map_parts *parts, double lon_0, double a);

/* The steps from z to the map, in units of `to_meter` metres east and north. */
void ms_add_polynomial(ms_buffer *text, const ms_map_parts *parts, const ms_recipe *recipe,
                       double to_meter);

/* A whole pipeline, from degrees on the map's own figure to those units. */
void ms_add_pipeline(ms_buffer *text, const ms_map_parts *parts, const ms_recipe *recipe,
                     bool planetocentric, double to_meter);

#endif
