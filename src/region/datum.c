#include "region/datum.h"

#include "core/angle.h"
#include "core/error.h"

#include <proj.h>
#include <proj_experimental.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void ignore_message(void *data, int level, const char *message) {
    (void)data, (void)level, (void)message;
}

static PJ *create_crs(PJ_CONTEXT *context, const char *text) {
    char *marked = NULL;
    bool bare = strstr(text, "proj=") && !strchr(text, '[') && !strstr(text, "type=crs");
    if (bare && asprintf(&marked, "%s +type=crs", text) < 0)
        return NULL;
    PJ *crs = proj_create(context, bare ? marked : text);
    free(marked);
    return crs;
}

static bool is_plain_geographic(PJ_CONTEXT *context, const PJ *crs) {
    PJ *cs = proj_crs_get_coordinate_system(context, crs);
    bool plain = cs && proj_get_type(crs) == PJ_TYPE_GEOGRAPHIC_2D_CRS;
    for (int i = 0; plain && i < 2; i++) {
        const char *direction;
        double unit;
        plain = proj_cs_get_axis_info(context, cs, i, NULL, NULL, &direction, &unit, NULL, NULL,
                                      NULL) &&
                fabs(unit / MS_DEGREE - 1) < 1e-10 &&
                (strcmp(direction, "east") == 0 || strcmp(direction, "north") == 0);
    }
    proj_destroy(cs);
    return plain;
}

/* Some count in grads, some have heights, and planets' often count longitude to the west. */
static PJ *plain_geographic(PJ_CONTEXT *context, const PJ *crs) {
    PJ *geodetic = proj_crs_get_geodetic_crs(context, crs);
    if (!geodetic || is_plain_geographic(context, geodetic))
        return geodetic;
    PJ *datum = proj_crs_get_datum_forced(context, geodetic);
    PJ *cs = proj_create_ellipsoidal_2D_cs(context, PJ_ELLPS2D_LATITUDE_LONGITUDE, NULL, 0);
    PJ *plain = proj_create_geographic_crs_from_datum(context, proj_get_name(geodetic), datum, cs);
    proj_destroy(cs);
    proj_destroy(datum);
    proj_destroy(geodetic);
    return plain;
}

static void keep_figure_words(const char *definition, char *words, size_t size) {
    *words = '\0';
    for (const char *word = definition; *word; word += strspn(word, " ")) {
        int length = (int)strcspn(word, " ");
        size_t used = strlen(words);
        if (strncmp(word, "+proj=", 6) != 0 && strncmp(word, "+no_defs", 8) != 0 &&
            strncmp(word, "+type=", 6) != 0)
            snprintf(words + used, size - used, "%s%.*s", used ? " " : "", length, word);
        word += length;
    }
}

static bool describe(PJ_CONTEXT *context, const PJ *geographic, ms_datum *datum) {
    PJ *ellipsoid = proj_get_ellipsoid(context, geographic);
    double rf = 0;
    bool known =
        ellipsoid && proj_ellipsoid_get_parameters(context, ellipsoid, &datum->a, NULL, NULL, &rf);
    proj_destroy(ellipsoid);
    datum->es = rf == 0 ? 0 : (2 - 1 / rf) / rf;
    const char *definition = proj_as_proj_string(context, geographic, PJ_PROJ_5, NULL);
    const char *wkt = proj_as_wkt(context, geographic, PJ_WKT2_2019, NULL);
    if (!known || !definition || !wkt)
        return false;
    keep_figure_words(definition, datum->words, sizeof datum->words);
    datum->wkt = strdup(wkt);
    return datum->wkt != NULL;
}

modster_status ms_datum_of(const char *crs, ms_datum *datum) {
    *datum = (ms_datum){0};
    PJ_CONTEXT *context = proj_context_create();
    if (!context)
        return MS_OUT_OF_MEMORY();
    proj_log_func(context, NULL, ignore_message);
    PJ *whole = create_crs(context, crs);
    PJ *geographic = whole ? plain_geographic(context, whole) : NULL;
    modster_status status = MODSTER_OK;
    if (!whole)
        status = MS_FAIL(MODSTER_INVALID_PARAMETER, "PROJ does not know the CRS %.200s", crs);
    else if (!geographic || !describe(context, geographic, datum))
        status = MS_FAIL(MODSTER_INVALID_PARAMETER, "the CRS %.200s is not tied to a globe", crs);
    proj_destroy(geographic);
    proj_destroy(whole);
    proj_context_destroy(context);
    return status;
}

modster_status ms_datum_choose(const modster_region_options *options, const char *fallback,
                               ms_datum *datum) {
    if (options->crs && options->ellipsoid)
        return MS_FAIL(MODSTER_CONFLICTING_PARAMETERS, "give an ellipsoid or a CRS, not both");
    if (!options->ellipsoid)
        return ms_datum_of(options->crs ? options->crs : fallback ? fallback : "EPSG:4326", datum);

    for (const PJ_ELLPS *known = proj_list_ellps(); known->id; known++) {
        if (strcasecmp(known->id, options->ellipsoid) == 0) {
            char crs[64];
            snprintf(crs, sizeof crs, "+proj=longlat +ellps=%s", known->id);
            return ms_datum_of(crs, datum);
        }
    }
    return MS_FAIL(MODSTER_INVALID_PARAMETER, "unknown ellipsoid %.64s; proj -le lists them",
                   options->ellipsoid);
}
