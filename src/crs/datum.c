#include "crs/datum.h"

#include "core/angle.h"
#include "core/error.h"
#include "core/text.h"
#include "crs/designation.h"
#include "crs/enlargement.h"
#include "crs/parts.h"
#include "engines/proj.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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
    return plain && ms_prime_meridian_of(context, crs) == 0;
}

static bool measure_ellipsoid(PJ_CONTEXT *context, const PJ *crs, double *a, double *rf) {
    PJ *ellipsoid = proj_get_ellipsoid(context, crs);
    bool known = ellipsoid && proj_ellipsoid_get_parameters(context, ellipsoid, a, NULL, NULL, rf);
    proj_destroy(ellipsoid);
    return known;
}

/* The plain CRS that EPSG has on the datum of this name, if its ellipsoid is the one given. */
static PJ *registered_crs(PJ_CONTEXT *context, const char *datum_name, double a, double rf) {
    const PJ_TYPE type = PJ_TYPE_GEODETIC_REFERENCE_FRAME;
    PJ_OBJ_LIST *datums = proj_create_from_name(context, "EPSG", datum_name, &type, 1, 0, 1, NULL);
    PJ *datum = datums && proj_list_get_count(datums) ? proj_list_get(context, datums, 0) : NULL;
    PJ_OBJ_LIST *list =
        datum ? proj_query_geodetic_crs_from_datum(context, "EPSG", "EPSG",
                                                   proj_get_id_code(datum, 0), "geographic 2D")
              : NULL;
    PJ *found = NULL;
    for (int i = 0; list && !found && i < proj_list_get_count(list); i++) {
        PJ *crs = proj_list_get(context, list, i);
        double its_a, its_rf;
        if (crs && is_plain_geographic(context, crs) &&
            measure_ellipsoid(context, crs, &its_a, &its_rf) &&
            fabs(its_a - a) + fabs(its_rf - rf) < 1e-3)
            found = crs;
        else
            proj_destroy(crs);
    }
    proj_list_destroy(list);
    proj_destroy(datum);
    proj_list_destroy(datums);
    return found;
}

/* EPSG has most such datums twice, as in "Monte Mario (Rome)" and "Monte Mario". */
static PJ *greenwich_twin(PJ_CONTEXT *context, const PJ *datum, PJ *cs, bool *loses_shift) {
    const char *own = proj_get_name(datum), *bracket = strstr(own, " (");
    char name[200], twin[220];
    snprintf(name, sizeof name, "%.*s", (int)(bracket ? (size_t)(bracket - own) : strlen(own)),
             own);
    double a, rf;
    if (!measure_ellipsoid(context, datum, &a, &rf))
        return NULL;
    PJ *crs = registered_crs(context, name, a, rf);
    if (crs)
        return crs;
    *loses_shift |= bracket != NULL;
    snprintf(twin, sizeof twin, "%s (Greenwich)", name);
    return proj_create_geographic_crs(context, twin, twin, "unknown", a, rf, "Greenwich", 0, NULL,
                                      0, cs);
}

/* The CRS whose angles are true ones, where a model's grid has a rotated pole. Takes the CRS. */
static PJ *unrotated(PJ_CONTEXT *context, PJ *crs) {
    while (crs && proj_crs_is_derived(context, crs)) {
        PJ *base = proj_get_source_crs(context, crs);
        proj_destroy(crs);
        crs = base;
    }
    return crs;
}

/* Some count in grads or from Paris, and planets' may be west-positive or planetocentric. */
static PJ *plain_geographic(PJ_CONTEXT *context, const PJ *crs, bool *loses_shift) {
    PJ *geodetic = unrotated(context, proj_crs_get_geodetic_crs(context, crs));
    if (!geodetic)
        return NULL;
    *loses_shift = proj_get_type(crs) == PJ_TYPE_BOUND_CRS && !proj_get_id_code(geodetic, 0);
    if (is_plain_geographic(context, geodetic))
        return geodetic;
    PJ *datum = proj_crs_get_datum_forced(context, geodetic), *plain = NULL;
    PJ *cs = proj_create_ellipsoidal_2D_cs(context, PJ_ELLPS2D_LATITUDE_LONGITUDE, NULL, 0);
    if (datum && cs && ms_prime_meridian_of(context, geodetic) == 0) {
        bool spherical = proj_get_type(geodetic) == PJ_TYPE_GEODETIC_CRS;
        const char *name = proj_get_name(spherical ? datum : geodetic);
        plain = proj_create_geographic_crs_from_datum(context, name, datum, cs);
    } else if (datum && cs) {
        plain = greenwich_twin(context, datum, cs, loses_shift);
    }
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
    double rf = 0;
    bool known = measure_ellipsoid(context, geographic, &datum->a, &rf);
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
    ms_context *context = ms_context_create();
    if (!context)
        return MS_OUT_OF_MEMORY();
    PJ *whole;
    modster_status status = ms_data_crs_of(context, crs, NULL, &whole);
    PJ *of_pair = whole ? ms_datum_of_pair(context->proj, whole) : NULL;
    if (of_pair) {
        proj_destroy(whole);
        whole = of_pair;
    }
    PJ *geographic = whole ? plain_geographic(context->proj, whole, &datum->loses_shift) : NULL;
    if (whole && (!geographic || !describe(context->proj, geographic, datum)))
        status = MS_FAIL(MODSTER_INVALID_PARAMETER, "the CRS %.200s is not tied to a globe", crs);
    proj_destroy(geographic);
    proj_destroy(whole);
    ms_context_destroy(context);
    return status;
}

static modster_status on_ellipsoid(const char *proj_name, ms_datum *datum) {
    char crs[64];
    snprintf(crs, sizeof crs, "+proj=longlat +ellps=%s", proj_name);
    return ms_datum_of(crs, datum);
}

static modster_status real_datum_of(const char *crs, ms_datum *datum) {
    modster_status status = ms_datum_of(crs, datum);
    const ms_real_ellipsoid *real =
        status == MODSTER_OK ? ms_real_ellipsoid_under(datum->a, datum->es) : NULL;
    if (!real)
        return status;
    double rise = datum->a - real->a;
    free(datum->wkt);
    status = on_ellipsoid(real->proj_name, datum);
    datum->raised_by = rise;
    return status;
}

modster_status ms_datum_choose(const modster_region_options *options, const char *fallback,
                               ms_datum *datum) {
    if (options->crs && options->ellipsoid)
        return MS_FAIL(MODSTER_CONFLICTING_PARAMETERS, "give an ellipsoid or a CRS, not both");
    if (!options->ellipsoid)
        return real_datum_of(options->crs ? options->crs
                             : fallback   ? fallback
                                          : "EPSG:4326",
                             datum);

    for (const PJ_ELLPS *known = proj_list_ellps(); known->id; known++)
        if (ms_same_name(known->id, options->ellipsoid))
            return on_ellipsoid(known->id, datum);
    return MS_FAIL(MODSTER_INVALID_PARAMETER, "unknown ellipsoid %.64s; proj -le lists them",
                   options->ellipsoid);
}

bool ms_is_earth(const ms_datum *datum) {
    return fabs(datum->a / 6371000 - 1) < 0.01;
}
