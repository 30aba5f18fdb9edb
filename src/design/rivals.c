#include "design/rivals.h"

#include "core/angle.h"
#include "core/error.h"
#include "design/log_scale.h"
#include "support/minimise.h"

#include <cpl_string.h>
#include <proj.h>

#include <stdlib.h>

typedef struct contest contest;

/* A kind of map with one or two free numbers, besides its scale factor. */
typedef struct family {
    const char *name;
    void (*log_scales)(const contest *c, const double *at, const ms_samples *samples, double *ln_k);
    void (*search)(contest *c, double *at);
    /* Writes the map's own words, with the given factor on its scale. */
    void (*define)(const contest *c, const double *at, double factor, char *text, size_t size);
} family;

struct contest {
    const family *family;
    const ms_chart *chart;
    modster_criterion criterion;
    ms_samples few;
    double *ln_k;
    modster_map *mercator;
    PJ *transverse; /* about longitude 0, in units of a */
};

static double objective(const double *at, void *data) {
    contest *c = data;
    c->family->log_scales(c, at, &c->few, c->ln_k);
    return ms_cost(c->criterion, &c->few, c->ln_k);
}

/* The stereographic's numbers are its centre's place on the chart. */
static modster_params stere_params(const contest *c, const double *at) {
    double lon, lat;
    modster_inverse(c->chart->map, at[0], at[1], &lon, &lat);
    return ms_base_params(c->chart->es, lon, lat);
}

static void stere_scales(const contest *c, const double *at, const ms_samples *samples,
                         double *ln_k) {
    modster_params params = stere_params(c, at);
    if (ms_polynomial_scales(&params, samples, ln_k) != MODSTER_OK)
        ln_k[0] = NAN;
}

static void stere_search(contest *c, double *at) {
    ms_minimise_2(objective, c, c->few.radius / 8, at);
}

static void stere_define(const contest *c, const double *at, double factor, char *text,
                         size_t size) {
    modster_params params = stere_params(c, at);
    modster_map *map;
    double k = NAN, convergence;
    if (modster_map_create(&params, &map) == MODSTER_OK)
        modster_factors(map, params.lon_0, params.lat_0, &k, &convergence);
    modster_map_destroy(map);
    CPLsnprintf(text, size, "+proj=stere +lat_0=%.6f +lon_0=%.6f +k_0=%.10f",
                params.lat_0 / MS_DEGREE, params.lon_0 / MS_DEGREE, factor * k);
}

/*
 * The conic's number is its standard parallel phi_1: k is proportional to exp(-psi
 * sin phi_1) / m.
 */
static double conic_log_scale(const contest *c, double phi_1, double phi) {
    const double last = M_PI_2 - 1e-7;
    double x, psi;
    phi = fmax(-last, fmin(last, phi));
    modster_forward(c->mercator, 0, phi, &x, &psi);
    return -psi * sin(phi_1) - log(cos(phi) / sqrt(1 - c->chart->es * sin(phi) * sin(phi)));
}

static void conic_scales(const contest *c, const double *at, const ms_samples *samples,
                         double *ln_k) {
    double on_parallel = conic_log_scale(c, at[0], at[0]);
    for (size_t i = 0; i < samples->count; i++)
        ln_k[i] = conic_log_scale(c, at[0], samples->at[i].lat) - on_parallel;
}

static void conic_search(contest *c, double *at) {
    const double last = 89.999 * MS_DEGREE; /* PROJ's cone cannot be quite flat */
    modster_bounds bounds = ms_samples_bounds(&c->few, c->chart);
    at[0] = ms_minimise_1(objective, c, fmax(-last, bounds.south), fmin(last, bounds.north));
}

static void conic_define(const contest *c, const double *at, double factor, char *text,
                         size_t size) {
    double lat = at[0] / MS_DEGREE, lon = c->chart->lon_0 / MS_DEGREE;
    if (fabs(lat) < 1e-4) /* the cone is a cylinder */
        CPLsnprintf(text, size, "+proj=merc +lon_0=%.6f +k_0=%.10f", lon, factor);
    else
        CPLsnprintf(text, size, "+proj=lcc +lat_0=%.6f +lat_1=%.6f +lon_0=%.6f +k_0=%.10f", lat,
                    lat, lon, factor);
}

/* The transverse Mercator's number is its central meridian; its scale is PROJ's, by differences. */
static void transverse_scales(const contest *c, const double *at, const ms_samples *samples,
                              double *ln_k) {
    const double half = 1e-5, last = M_PI_2 - 1e-3;
    for (size_t i = 0; i < samples->count; i++) {
        double lambda = remainder(samples->at[i].lon - at[0], 2 * M_PI);
        double phi = fmax(-last, fmin(last, samples->at[i].lat));
        PJ_XY a = proj_trans(c->transverse, PJ_FWD, proj_coord(lambda - half, phi, 0, 0)).xy;
        PJ_XY b = proj_trans(c->transverse, PJ_FWD, proj_coord(lambda + half, phi, 0, 0)).xy;
        double m = cos(phi) / sqrt(1 - c->chart->es * sin(phi) * sin(phi));
        ln_k[i] = log(hypot(b.x - a.x, b.y - a.y) / (2 * half * m));
    }
}

static void transverse_search(contest *c, double *at) {
    double reach = fmin(M_PI_2, c->few.radius / cos(c->chart->lat_0));
    at[0] = ms_minimise_1(objective, c, c->chart->lon_0 - reach, c->chart->lon_0 + reach);
}

static void transverse_define(const contest *c, const double *at, double factor, char *text,
                              size_t size) {
    CPLsnprintf(text, size, "+proj=tmerc +lat_0=%.6f +lon_0=%.6f +k_0=%.10f",
                c->chart->lat_0 / MS_DEGREE, remainder(at[0], 2 * M_PI) / MS_DEGREE, factor);
}

static const family families[3] = {
    {"Stereographic", stere_scales, stere_search, stere_define},
    {"Lambert conformal conic", conic_scales, conic_search, conic_define},
    {"Transverse Mercator", transverse_scales, transverse_search, transverse_define},
};

/* Searches on a few samples, and takes in those that prove to matter. Usually two rounds. */
static void run(contest *c, const ms_samples *all, const char *figure, modster_rival *rival) {
    enum { MAX_ROUNDS = 4 };
    double at[2] = {0, 0};
    *rival = (modster_rival){.name = c->family->name};
    for (int round = 0; round < MAX_ROUNDS && !c->few.failed; round++) {
        c->family->search(c, at);
        double expected = objective(at, c), low, high;
        ms_extent_of(c->ln_k, c->few.count, &low, &high);
        c->family->log_scales(c, at, all, c->ln_k);
        double found = ms_cost(c->criterion, all, c->ln_k);
        rival->possible = isfinite(found);
        if (!rival->possible || c->criterion != MODSTER_MINIMAX || found <= 1.0005 * expected)
            break;
        ms_samples_take_worst(all, c->ln_k, low, high, &c->few);
    }
    if (!rival->possible)
        return;
    double factor = ms_balancing_factor(c->criterion, all, c->ln_k);
    rival->scale = ms_scale_summary(all, c->ln_k, factor);
    c->family->define(c, at, factor, rival->definition, sizeof rival->definition);
    CPLStrlcat(rival->definition, " ", sizeof rival->definition);
    CPLStrlcat(rival->definition, figure, sizeof rival->definition);
}

modster_status ms_find_rivals(const ms_datum *datum, const ms_chart *chart, const ms_samples *all,
                              modster_criterion criterion, modster_rival rivals[3]) {
    enum { MOST_TAKEN = 20000 }; /* by all the rounds of one contest */
    modster_params mercator = ms_base_params(chart->es, 0, 0);
    mercator.base = MODSTER_BASE_MERC;
    PJ_CONTEXT *context = proj_context_create();
    if (!context)
        return MS_OUT_OF_MEMORY();
    proj_log_level(context, PJ_LOG_NONE);
    contest c = {.chart = chart,
                 .criterion = criterion,
                 .ln_k = malloc((all->count + MOST_TAKEN) * sizeof *c.ln_k),
                 .transverse =
                     proj_create(context, CPLSPrintf("+proj=tmerc +a=1 +es=%.17g", chart->es))};
    modster_status status =
        c.ln_k && c.transverse ? modster_map_create(&mercator, &c.mercator) : MS_OUT_OF_MEMORY();
    for (int i = 0; i < 3 && status == MODSTER_OK; i++) {
        c.family = &families[i];
        ms_samples_spread(all, false, 300, &c.few);
        ms_samples_spread(all, true, 300, &c.few);
        run(&c, all, datum->words, &rivals[i]);
        status = c.few.failed ? MS_OUT_OF_MEMORY() : MODSTER_OK;
        ms_samples_free(&c.few);
    }
    modster_map_destroy(c.mercator);
    proj_destroy(c.transverse);
    proj_context_destroy(context);
    free(c.ln_k);
    return status;
}
