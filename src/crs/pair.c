#include "crs/pair.h"

#include "crs/parts.h"
#include "settings/settings.h"
#include "support/text_buffer.h"

#include <stdlib.h>

void ms_take_grid_of_pair(modster_crs *crs, const modster_settings *settings) {
    PJ_CONTEXT *context = crs->context->proj;
    PJ *datum = crs->object ? ms_datum_of_pair(context, crs->object) : NULL;
    PJ *shift = datum ? proj_crs_get_coordoperation(context, crs->object) : NULL;
    const char *file = NULL;
    if (shift && proj_coordoperation_get_param_count(context, shift) > 0)
        proj_coordoperation_get_param(context, shift, 0, NULL, NULL, NULL, NULL, &file, NULL, NULL,
                                      NULL, NULL, NULL);
    char method[] = "proj=hgridshift",
         *words[] = {method, file ? ms_format("grids=%s", file) : NULL};
    crs->grid = words[1] ? proj_create_argv(context, 2, words) : NULL;
    if (file && !crs->grid)
        ms_warn(settings,
                "PROJ cannot find or read the grid %s, so these are the figures of the projection "
                "alone, and not those of the map",
                file);
    if (crs->grid) { /* the grid changes the scale, so no formula of ours gives it */
        crs->under_grid = crs->map;
        crs->map = NULL;
    }
    free(words[1]);
    proj_destroy(shift);
    proj_destroy(datum);
}
