/*
 * A portable CRS is derived from a standard projection by a pipeline, in which the steps that count
 * are a scale, horner's polynomial, and another scale that may end the map at a circle. Those are
 * read and the rest passed over, and the result must then agree with the CRS as PROJ runs it.
 */
#include "crs/portable.h"

#include "core/angle.h"
#include "crs/parts.h"
#include "crs/proj_string.h"
#include "engines/gdal.h"
#include "engines/proj.h"
#include "support/text_buffer.h"

#include <modster/map.h>

#include <stdlib.h>

typedef struct reading {
    modster_params params;
    double radius;
    double scale; /* from the polynomial's values to metres */
    bool tested;  /* between a push and a pop, where steps only test a point */
} reading;

static double number(char **words, const char *key, double otherwise) {
    const char *value = ms_words_get(words, key);
    return value ? CPLAtof(value) : otherwise;
}

static bool is(char **words, const char *operation) {
    const char *name = ms_words_get(words, "proj");
    return name && strcmp(name, operation) == 0;
}

/* What was computed from a round number may be off in its last digits. */
static double rounded(double value) {
    return CPLAtof(CPLSPrintf("%.14g", value));
}

static bool read_base(PJ_CONTEXT *context, const PJ *base, modster_params *p) {
    const char *text = proj_as_proj_string(context, base, PJ_PROJ_5, NULL);
    char **words = text ? ms_words_split(text) : NULL;
    PJ *ellipsoid = proj_get_ellipsoid(context, base);
    double rf = 0;
    bool known = ellipsoid &&
                 proj_ellipsoid_get_parameters(context, ellipsoid, &p->a, NULL, NULL, &rf) &&
                 (is(words, "stere") || is(words, "merc") || is(words, "gstmerc"));
    p->es = rf == 0 ? 0 : (2 - 1 / rf) / rf;
    p->base = is(words, "merc")      ? MODSTER_BASE_MERC
              : is(words, "gstmerc") ? MODSTER_BASE_GSTMERC
                                     : MODSTER_BASE_STERE;
    p->lon_0 = number(words, "lon_0", 0) * MS_DEGREE;
    p->lat_0 = number(words, "lat_0", 0) * MS_DEGREE;
    if (known && p->base == MODSTER_BASE_MERC) { /* the false northing holds the centre */
        double psi = -number(words, "y_0", 0) / p->a, e = sqrt(p->es);
        for (int i = 0; i < 50; i++) /* each round gains a factor of es */
            p->lat_0 = atan(sinh(psi + e * atanh(e * sin(p->lat_0))));
        p->lat_0 = rounded(p->lat_0 / MS_DEGREE) * MS_DEGREE;
    }
    proj_destroy(ellipsoid);
    CSLDestroy(words);
    return known;
}

/* The last polynomial that a point meets on its way forward is the map's. */
static void read_polynomial(char **step, reading *r) {
    char **numbers = CSLTokenizeString2(ms_words_get(step, "fwd_c"), ",", 0);
    int order = CSLCount(numbers) / 2 - 1;
    *r = (reading){r->params, .radius = HUGE_VAL, .scale = 1};
    r->params.order = order <= MODSTER_MAX_ORDER ? order : 0;
    for (size_t j = 1; (int)j <= r->params.order; j++) {
        r->params.A[j] = CPLAtof(numbers[2 * j]);
        r->params.B[j] = CPLAtof(numbers[2 * j + 1]);
    }
    r->params.x_0 = order > 0 ? CPLAtof(numbers[0]) : 0;
    r->params.y_0 = order > 0 ? CPLAtof(numbers[1]) : 0;
    CSLDestroy(numbers);
}

static void read_step(char **step, reading *r) {
    modster_params *p = &r->params;
    if (is(step, "push") || is(step, "pop"))
        r->tested = is(step, "push");
    if (r->tested || ms_words_get(step, "omit_fwd"))
        return;
    if (is(step, "horner") && ms_words_get(step, "fwd_c")) {
        read_polynomial(step, r);
    } else if (is(step, "laea") && ms_words_get(step, "inv")) {
        r->scale /= number(step, "R", 1);
    } else if (is(step, "laea") || is(step, "affine")) {
        bool ends = is(step, "laea");
        r->scale *= number(step, ends ? "R" : "s11", 1);
        r->radius = ends ? 2 * number(step, "R", 1) : r->radius;
        p->x_0 += number(step, ends ? "x_0" : "xoff", 0);
        p->y_0 += number(step, ends ? "y_0" : "yoff", 0);
    }
}

static bool read_pipeline(const char *pipeline, reading *r) {
    char **words = ms_words_split(pipeline), **step = NULL;
    for (int i = 0, count = CSLCount(words); i <= count; i++)
        if (i == count || strcmp(words[i], "step") == 0) {
            read_step(step, r);
            CSLDestroy(step);
            step = NULL;
        } else {
            step = CSLAddString(step, words[i]);
        }
    CSLDestroy(words);
    modster_params *p = &r->params;
    bool in_metres = r->scale == 1 && p->a != 1; /* the coefficients hold the scale */
    for (int j = 1; in_metres && j <= p->order; j++) {
        p->A[j] = rounded(p->A[j] / p->a);
        p->B[j] = rounded(p->B[j] / p->a);
    }
    p->k_0 = in_metres ? 1 : rounded(r->scale / p->a);
    return p->order > 0;
}

static const char *last_of(const char *text, const char *part) {
    const char *last = NULL;
    for (const char *at = text; at && (at = strstr(at, part)); at++)
        last = at;
    return last;
}

/* PROJ's C API cannot copy a usage, so the derived CRS's WKT is kept from its axes on. */
static PJ *projected_crs(PJ_CONTEXT *context, const modster_map *map, const PJ *derived,
                         const PJ *base) {
    const char *const one_line[] = {"MULTILINE=NO", NULL};
    char definition[MODSTER_DEFINITION_SIZE];
    modster_map_format(map, definition);
    char *text = ms_format("%s +type=crs", definition);
    PJ *bare = text ? proj_create(context, text) : NULL;
    PJ *geodetic = proj_crs_get_geodetic_crs(context, base);
    PJ *based = bare && geodetic ? proj_crs_alter_geodetic_crs(context, bare, geodetic) : NULL;
    PJ *named = based ? proj_alter_name(context, based, proj_get_name(derived)) : NULL;
    const char *head = named ? proj_as_wkt(context, named, PJ_WKT2_2019, one_line) : NULL;
    const char *tail = proj_as_wkt(context, derived, PJ_WKT2_2019, one_line);
    const char *end = last_of(head, ",CS[Cartesian,");
    tail = tail ? strstr(tail, "METHOD[\"" MS_PIPELINE_METHOD) : NULL;
    tail = tail ? strstr(tail, ",CS[Cartesian,") : NULL;
    free(text);
    text = end && tail ? ms_format("%.*s%s", (int)(end - head), head, tail) : NULL;
    PJ *projected = text ? proj_create(context, text) : NULL;
    free(text);
    proj_destroy(named);
    proj_destroy(based);
    proj_destroy(geodetic);
    proj_destroy(bare);
    return projected;
}

/* On a spiral from the centre. The portable CRS may refuse some of it, but not nearly all. */
static bool agree(PJ_CONTEXT *context, const PJ *base, const PJ *portable, const PJ *ours,
                  const modster_params *p) {
    enum { POINTS = 100 };
    PJ *lon_lat = ms_lon_lat_of(context, base);
    PJ *a = lon_lat ? proj_create_crs_to_crs_from_pj(context, lon_lat, portable, NULL, NULL) : NULL;
    PJ *b = a ? proj_create_crs_to_crs_from_pj(context, lon_lat, ours, NULL, NULL) : NULL;
    int same = 0, different = 0;
    for (int i = 0; b && i < POINTS; i++) {
        double degrees = 60 * pow(0.85, i), lat = p->lat_0 / MS_DEGREE + degrees * sin(2.4 * i);
        PJ_COORD place = proj_coord(p->lon_0 / MS_DEGREE + degrees * cos(2.4 * i), lat, 0, 0);
        PJ_XY u = proj_trans(a, PJ_FWD, place).xy, v = proj_trans(b, PJ_FWD, place).xy;
        if (isfinite(u.x) && isfinite(v.x))
            ++*(hypot(u.x - v.x, u.y - v.y) <= 1e-10 * (p->a + hypot(v.x, v.y)) ? &same
                                                                                : &different);
    }
    proj_destroy(b);
    proj_destroy(a);
    proj_destroy(lon_lat);
    return same >= 3 && different == 0;
}

static PJ *map_of(PJ_CONTEXT *context, const PJ *derived, const PJ *base) {
    PJ *conversion = proj_crs_get_coordoperation(context, derived), *ours = NULL;
    const char *method = NULL;
    if (conversion)
        proj_coordoperation_get_method_info(context, conversion, &method, NULL, NULL);
    reading r = {modster_params_default(), .radius = HUGE_VAL, .scale = 1};
    modster_map *map = NULL;
    if (method && STARTS_WITH(method, MS_PIPELINE_METHOD) && read_base(context, base, &r.params) &&
        read_pipeline(method + strlen(MS_PIPELINE_METHOD), &r) &&
        modster_map_create_within(&r.params, r.radius, &map) == MODSTER_OK)
        ours = projected_crs(context, map, derived, base);
    if (ours && !agree(context, base, derived, ours, &r.params))
        ours = proj_destroy(ours);
    modster_map_destroy(map);
    proj_destroy(conversion);
    return ours;
}

PJ *ms_map_of_portable(PJ_CONTEXT *context, const PJ *crs) {
    PJ *plane = proj_is_crs(crs) ? ms_horizontal_of(context, crs) : NULL;
    PJ *base =
        plane && proj_is_derived_crs(context, plane) ? proj_get_source_crs(context, plane) : NULL;
    PJ *ours =
        base && proj_get_type(base) == PJ_TYPE_PROJECTED_CRS ? map_of(context, plane, base) : NULL;
    PJ *whole = ours ? ms_with_horizontal(context, crs, ours) : NULL;
    proj_destroy(ours);
    proj_destroy(base);
    proj_destroy(plane);
    return whole;
}

PJ *ms_with_horizontal(PJ_CONTEXT *context, const PJ *crs, const PJ *horizontal) {
    bool bound = proj_get_type(crs) == PJ_TYPE_BOUND_CRS;
    if (!bound && proj_get_type(crs) != PJ_TYPE_COMPOUND_CRS)
        return proj_clone(context, horizontal);
    PJ *inner = bound ? proj_get_source_crs(context, crs) : proj_crs_get_sub_crs(context, crs, 0);
    PJ *other = bound ? proj_get_target_crs(context, crs) : proj_crs_get_sub_crs(context, crs, 1);
    PJ *shift = bound ? proj_crs_get_coordoperation(context, crs) : NULL;
    PJ *replaced = inner && other ? ms_with_horizontal(context, inner, horizontal) : NULL;
    PJ *whole = !replaced ? NULL
                : bound   ? proj_crs_create_bound_crs(context, replaced, other, shift)
                          : proj_create_compound_crs(context, proj_get_name(crs), replaced, other);
    proj_destroy(replaced);
    proj_destroy(shift);
    proj_destroy(other);
    proj_destroy(inner);
    return whole;
}
