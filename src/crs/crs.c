#include "crs/crs.h"

#include "core/angle.h"
#include "support/text_buffer.h"

#include <stdlib.h>
#include <string.h>

void modster_crs_destroy(modster_crs *crs) {
    if (!crs)
        return;
    modster_map_destroy(crs->map);
    proj_destroy(crs->object);
    proj_destroy(crs->projection);
    proj_destroy(crs->grid);
    modster_map_destroy(crs->under_grid);
    if (!crs->borrows_context)
        ms_context_destroy(crs->context);
    free(crs->definition);
    free(crs->given);
    free(crs->wkt);
    free(crs->area);
    free(crs->advice.meant);
    free(crs);
}

const char *modster_crs_name(const modster_crs *crs) {
    const char *name = crs->object ? proj_get_name(crs->object) : NULL;
    return name && strcmp(name, "unknown") != 0 ? name : NULL;
}

const char *modster_crs_definition(const modster_crs *crs) {
    return crs->definition;
}

const char *modster_crs_wkt(const modster_crs *crs) {
    return crs->wkt;
}

char *ms_crs_label(const modster_crs *crs) {
    const char *name = modster_crs_name(crs);
    const char *authority = name ? proj_get_id_auth_name(crs->object, 0) : NULL;
    if (authority)
        return ms_format("%s:%s %s", authority, proj_get_id_code(crs->object, 0), name);
    if (name)
        return strdup(name);
    const char *word = strstr(crs->definition, "proj=");
    return ms_format("+%.*s", (int)strcspn(word, " "), word);
}

double ms_crs_central_scale(const modster_crs *crs) {
    const modster_params *p = &crs->operation.params;
    double scale, convergence;
    modster_factors(crs->map, remainder(p->lon_0 + crs->operation.prime_meridian, 2 * M_PI),
                    p->lat_0, &scale, &convergence);
    return scale;
}

void ms_crs_to_own_axes(const modster_crs *crs, double xy[2]) {
    double east = xy[0] / crs->to_meter, north = xy[1] / crs->to_meter;
    for (int i = 0; i < 2; i++) {
        char axis = crs->axis[i];
        xy[i] = (axis == 'e' || axis == 'w' ? east : north) * (axis == 'w' || axis == 's' ? -1 : 1);
    }
}

double ms_crs_geodetic(const modster_crs *crs, double lat) {
    return crs->planetocentric && ms_is_latitude(lat) ? atan2(sin(lat), (1 - crs->es) * cos(lat))
                                                      : lat;
}
