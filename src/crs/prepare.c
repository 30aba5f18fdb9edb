#include "crs/prepare.h"

#include "core/angle.h"
#include "core/error.h"
#include "crs/method.h"
#include "crs/parts.h"
#include "crs/proj_string.h"
#include "crs/unaided.h"
#include "engines/gdal.h"

#include <modster/stereographic.h>

#include <stdlib.h>

static void read_figure(modster_crs *c, const PJ *plane) {
    PJ_CONTEXT *context = c->context->proj;
    PJ *ellipsoid = proj_get_ellipsoid(context, plane);
    double rf = 0;
    if (ellipsoid)
        proj_ellipsoid_get_parameters(context, ellipsoid, &c->a, NULL, NULL, &rf);
    c->es = rf == 0 ? 0 : (2 - 1 / rf) / rf;
    c->prime_meridian = ms_prime_meridian_of(context, plane);
    PJ *geodetic = proj_crs_get_geodetic_crs(context, plane);
    PJ *cs = geodetic ? proj_crs_get_coordinate_system(context, geodetic) : NULL;
    c->planetocentric = cs && proj_cs_get_type(context, cs) == PJ_CS_TYPE_SPHERICAL;
    proj_destroy(cs);
    proj_destroy(geodetic);
    proj_destroy(ellipsoid);
}

/* A polar map's axes both point north, or both south, and stand for east and north. */
static void read_axes(modster_crs *c, const PJ *plane) {
    PJ *cs = proj_crs_get_coordinate_system(c->context->proj, plane);
    const char *way[2] = {"east", "north"};
    for (int i = 0; cs && i < 2; i++)
        proj_cs_get_axis_info(c->context->proj, cs, i, NULL, NULL, &way[i], &c->to_meter, NULL,
                              NULL, NULL);
    bool crossed = (strchr("ew", *way[0]) && strchr("ns", *way[1])) ||
                   (strchr("ns", *way[0]) && strchr("ew", *way[1]));
    snprintf(c->axis, sizeof c->axis, "%c%cu", crossed ? *way[0] : 'e', crossed ? *way[1] : 'n');
    proj_destroy(cs);
}

static PJ *create(modster_crs *c, char **words) {
    char *text = ms_words_join(words);
    *c->context->complaint = '\0';
    PJ *pj = text ? proj_create(c->context->proj, text) : NULL;
    free(text);
    return pj;
}

/* A map that is stock's, since MODSTER_KEEP_STERE asks for that, is read as a mod_ster. */
static bool describe_stock(modster_crs *c, char **words, bool ups) {
    char **ours = CSLDuplicate(words);
    const char *south = ms_words_get(words, "south"), *lat_ts = ms_words_get(words, "lat_ts");
    ms_words_set(&ours, "proj", "mod_ster");
    ms_words_set(&ours, "A1", "1");
    PJ *pj = create(c, ours);
    bool known = pj && modster_describe(pj, &c->operation) == MODSTER_OK;
    proj_destroy(pj);
    CSLDestroy(ours);
    modster_params *p = &c->operation.params;
    p->order = 0;
    p->A[1] = 0;
    if (ups) {
        p->lat_0 = south && *south != 'f' && *south != 'F' ? -M_PI_2 : M_PI_2;
        p->lon_0 = 0;
        p->k_0 = 0.994;
        p->x_0 = p->y_0 = 2000000;
    } else if (lat_ts && ms_is_pole(p->lat_0) && !ms_is_pole(proj_dmstor(lat_ts, NULL))) {
        known &= modster_k0_from_lat_ts(p->es, proj_dmstor(lat_ts, NULL), &p->k_0) == MODSTER_OK;
    }
    return known;
}

static bool is_ours(modster_crs *c, const PJ *pj, char **words) {
    const char *name = ms_words_get(words, "proj");
    return modster_describe(pj, &c->operation) == MODSTER_OK ||
           (name && (strcmp(name, "stere") == 0 || strcmp(name, "ups") == 0) &&
            describe_stock(c, words, *name == 'u'));
}

static modster_status prepare_map(modster_crs *c, double radius) {
    const modster_operation *o = &c->operation;
    /* The datum's figure and the map's may differ by rounding, or as PROJ's two defaults do. */
    if (c->a == 0 || fabs(c->a / o->params.a - 1) + fabs(c->es - o->params.es) < 1e-10) {
        c->a = o->params.a;
        c->es = o->params.es;
    }
    c->prime_meridian = o->prime_meridian;
    c->to_meter = o->to_meter;
    memcpy(c->axis, o->axis, sizeof c->axis);
    modster_params from_greenwich = o->params;
    from_greenwich.lon_0 += o->prime_meridian;
    return modster_map_create_within(&from_greenwich, radius, &c->map);
}

static modster_status prepare_unaided(modster_crs *c, char **words, const char *shown) {
    double radius;
    modster_status status = ms_describe_unaided(c->context->proj, words, &c->operation, &radius);
    if (status == MODSTER_OK)
        status = prepare_map(c, radius);
    return status == MODSTER_OK || status == MODSTER_NO_MEMORY
               ? status
               : MS_FAIL(MODSTER_BAD_CRS, "cannot read %.200s: %s", shown, modster_error());
}

/* Without its unit and axes it gives metres east and north; and +datum would bring a shift. */
static void prepare_other(modster_crs *c, char ***words) {
    static const char *const dropped[] = {"units", "to_meter", "axis", "czech", "datum"};
    const char *axis = ms_words_get(*words, "axis");
    snprintf(c->axis, sizeof c->axis, "%s",
             axis                            ? axis
             : ms_words_get(*words, "czech") ? "wsu"
                                             : "enu");
    if (ms_words_get(*words, "datum") && !ms_words_get(*words, "ellps") &&
        !ms_words_get(*words, "a") && !ms_words_get(*words, "R")) {
        ms_words_set(words, "a", CPLSPrintf("%.17g", c->a));
        ms_words_set(words, "es", CPLSPrintf("%.17g", c->es));
    }
    for (size_t i = 0; i < sizeof dropped / sizeof *dropped; i++)
        ms_words_set(words, dropped[i], NULL);
    c->projection = create(c, *words);
}

/* PROJ leaves a westing out of the string of some CRSs, such as Mars's, though it applies it. */
static modster_status restore_axis(modster_crs *c) {
    char **words = ms_words_split(c->definition);
    if (strpbrk(c->axis, "ws") && !ms_words_get(words, "axis") && !ms_words_get(words, "czech")) {
        ms_words_set(&words, "axis", c->axis);
        free(c->definition);
        c->definition = ms_words_join(words);
    }
    CSLDestroy(words);
    return c->definition ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

/* A datum shift is no part of the map, and its grids may be absent. */
static modster_status prepare_string(modster_crs *c, const char *shown) {
    static const char *const dropped[] = {"type", "towgs84", "nadgrids", "geoidgrids", "geoc"};
    char **words = ms_words_split(c->definition);
    const char *geoc = ms_words_get(words, "geoc");
    c->planetocentric |= geoc && *geoc != 'f' && *geoc != 'F';
    for (size_t i = 0; i < sizeof dropped / sizeof *dropped; i++)
        ms_words_set(&words, dropped[i], NULL);
    const char *name = ms_words_get(words, "proj");
    bool unaided = name && strcmp(name, "mod_ster") == 0 && ms_proj_is_unaided();
    PJ *pj = unaided ? NULL : create(c, words);
    modster_status status = MODSTER_OK;
    if (unaided)
        status = prepare_unaided(c, words, shown);
    else if (pj && is_ours(c, pj, words))
        status = prepare_map(c, modster_operation_radius(pj));
    else if (pj &&
             (!(c->a > 0) || !proj_angular_input(pj, PJ_FWD) || proj_angular_output(pj, PJ_FWD)))
        status =
            c->object && proj_get_type(c->object) != PJ_TYPE_PROJECTED_CRS
                ? ms_refuse_unprojected(c->object, shown)
                : MS_FAIL(MODSTER_BAD_CRS,
                          "%.200s is not a map projection of which PROJ can make a CRS", shown);
    else if (pj)
        prepare_other(c, &words);
    proj_destroy(pj);
    CSLDestroy(words);
    if (status == MODSTER_OK && !c->map && !c->projection)
        return MS_FAIL(MODSTER_BAD_CRS, "PROJ cannot read %.200s: %s", shown,
                       c->context->complaint);
    if (status == MODSTER_OK && strpbrk(c->axis, "ud") != c->axis + 2)
        return MS_FAIL(MODSTER_BAD_CRS, "%.200s has an +axis with the height out of place", shown);
    return status;
}

/* No PROJ string holds a CRS that is derived from a projected one, but a pipeline does. */
static modster_status prepare_derived(modster_crs *c, const PJ *plane, const char *shown) {
    PJ_CONTEXT *context = c->context->proj;
    PJ *base = ms_lon_lat_of(context, plane);
    *c->context->complaint = '\0';
    c->projection = base ? proj_create_crs_to_crs_from_pj(context, base, plane, NULL, NULL) : NULL;
    proj_destroy(base);
    const char *pipeline =
        c->projection ? proj_as_proj_string(context, c->projection, PJ_PROJ_5, NULL) : NULL;
    if (!pipeline)
        return MS_FAIL(MODSTER_BAD_CRS, "PROJ cannot run %.200s: %s", shown, c->context->complaint);
    c->derived = true;
    return (c->definition = strdup(pipeline)) ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

modster_status ms_projection_prepare(modster_crs *crs, const char *shown) {
    PJ *plane = crs->object ? ms_horizontal_of(crs->context->proj, crs->object) : NULL;
    if (plane && proj_is_crs(plane)) {
        read_figure(crs, plane);
        read_axes(crs, plane);
    }
    modster_status status = crs->definition ? restore_axis(crs) : MODSTER_OK;
    if (status == MODSTER_OK)
        status = crs->definition ? prepare_string(crs, shown) : prepare_derived(crs, plane, shown);
    crs->enlargement = ms_enlargement_of(crs->context->proj, plane, crs->a, crs->es, crs->to_meter);
    proj_destroy(plane);
    return status;
}
