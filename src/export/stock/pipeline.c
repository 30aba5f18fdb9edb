#include "export/stock/pipeline.h"

#include "core/error.h"
#include "crs/datum_loss.h"
#include "crs/proj_string.h"
#include "engines/gdal.h"
#include "export/stock/search.h"

#include <math.h>
#include <stdlib.h>

/* A pipeline is as the map's PROJ string would be with only a figure for its datum. */
static void warn_of_datum(const modster_crs *crs, const modster_settings *settings) {
    static const char *const dropped[] = {"datum", "towgs84", "nadgrids", "ellps", "a",
                                          "b",     "rf",      "f",        "es",    "e"};
    if (strstr(crs->definition, "+datum=WGS84"))
        return;
    char **words = ms_words_split(crs->definition);
    for (size_t i = 0; i < sizeof dropped / sizeof *dropped; i++)
        ms_words_set(&words, dropped[i], NULL);
    char *map = ms_words_join(words);
    char *bare = map ? ms_format("%s +a=%.17g +es=%.17g", map, crs->a, crs->es) : NULL;
    if (bare)
        ms_warn_of_datum_loss(crs, bare, "a pipeline",
                              "give it points on the map's own datum, or use --portable", settings);
    free(bare);
    free(map);
    CSLDestroy(words);
}

modster_status ms_write_pipeline(const modster_crs *crs, const modster_settings *settings,
                                 ms_buffer *text) {
    ms_stock_map map;
    bool has_radius = modster_map_radius(crs->map) < HUGE_VAL;
    modster_status status = ms_stock_map_create(crs, settings, has_radius, &map);
    if (status == MODSTER_OK) {
        ms_add_pipeline(text, &map.parts, &map.recipe, crs->planetocentric, crs->to_meter);
        if (strcmp(crs->axis, "enu") != 0)
            ms_buffer_add(text, " +step +proj=axisswap +axis=%s", crs->axis);
        ms_convention own = {crs->to_meter, crs->axis, crs->planetocentric};
        status = text->failed ? MS_OUT_OF_MEMORY()
                              : ms_stock_map_check(crs, settings, &map,
                                                   ms_stock_operation(crs, text->text), own);
    }
    if (status == MODSTER_OK)
        warn_of_datum(crs, settings);
    ms_stock_map_free(&map);
    return status;
}
