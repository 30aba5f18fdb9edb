/* Finding the recipe with which stock PROJ can run a map both ways. */
#ifndef MS_SEARCH_H
#define MS_SEARCH_H

#include "export/stock/recipe.h"
#include "export/trial.h"

/* A map of ours, with all that writing it for stock PROJ takes. */
typedef struct ms_stock_map {
    ms_map_parts parts;
    ms_area area;
    ms_recipe recipe;
} ms_stock_map;

/*
 * The recipe has a domain check if `checked` asks for one, or if the needed points cannot do
 * without. Fails with MODSTER_NO_SOLUTION if none serves. Free the result whether this fails or
 * not.
 */
modster_status ms_stock_map_create(const modster_crs *crs, const modster_settings *settings,
                                   bool checked, ms_stock_map *map);
void ms_stock_map_free(ms_stock_map *map);

/* The last check, of the very text that will be printed. It destroys the operation. */
modster_status ms_stock_map_check(const modster_crs *crs, const modster_settings *settings,
                                  const ms_stock_map *map, PJ *operation, ms_convention convention);

#endif
