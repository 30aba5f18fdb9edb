/*
 * horner inverts w = f(z) by repeating z = w / (f(z) / z), at most 32 times. Each round multiplies
 * the error by 1 - z f'/f, which must therefore be under about 0.45. Where it is not, we change the
 * unknown: with z = g(v), for a g of low degree that roughly undoes f, the same iteration on
 * f(g(v)) is faster. It still ends on a true root or fails, which a fitted inverse would not.
 */
#include "export/stock/search.h"

#include "core/error.h"
#include "export/true_area.h"
#include "settings/settings.h"

#include <math.h>
#include <stdlib.h>

static const char STAGE[] = "trying the export in stock PROJ";

/* The points that are needed or welcome, before and after the polynomial. */
typedef struct pairs {
    size_t count;
    double complex *z, *w;
} pairs;

static bool pairs_of(const ms_stock_map *map, pairs *p) {
    *p = (pairs){.z = malloc(2 * (map->area.count + 1) * sizeof *p->z)};
    if (!p->z)
        return false;
    p->w = p->z + map->area.count;
    for (size_t i = 0; i < map->area.count; i++)
        if (map->area.at[i].need != MS_OPTIONAL) {
            p->z[p->count] = ms_base_forward(&map->parts, map->area.at[i].lon, map->area.at[i].lat);
            p->w[p->count] = ms_series_at(&map->parts.f, p->z[p->count]);
            p->count++;
        }
    return true;
}

/* Fits g about a starting point: the centre, the points' mean, or four places around that. */
static bool fit_guess(const ms_map_parts *parts, const pairs *p, int start, ms_series *guess) {
    double complex mean = 0, *v = malloc((p->count + 1) * sizeof *v);
    double variance = 0;
    for (size_t i = 0; i < p->count; i++)
        mean += p->z[i] / (double)p->count;
    for (size_t i = 0; i < p->count; i++)
        variance += pow(cabs(p->z[i] - mean), 2) / (double)p->count;
    guess->c[0] = start == 0 ? 0 : start == 1 ? mean : mean + sqrt(variance) / 2 * cpow(I, start);
    double complex origin = ms_series_at(&parts->f, guess->c[0]);
    for (size_t i = 0; v && i < p->count; i++)
        v[i] = p->w[i] - origin;
    bool found = v && ms_series_fit(p->count, v, p->z, guess);
    free(v);
    return found;
}

static ms_trial try_recipe(const modster_crs *crs, const ms_stock_map *map) {
    ms_buffer text = {0};
    ms_add_pipeline(&text, &map->parts, &map->recipe, false, 1);
    PJ *operation = ms_stock_operation(crs, text.failed ? NULL : text.text);
    ms_trial trial = ms_try(crs, &map->area, operation, (ms_convention){1, "enu", false});
    proj_destroy(operation);
    free(text.text);
    return trial;
}

static bool is_better(const ms_trial *a, const ms_trial *b) {
    return a->wrong != b->wrong     ? a->wrong < b->wrong
           : a->missed != b->missed ? a->missed < b->missed
                                    : a->spared < b->spared;
}

/* With no region to go by, the needed points are an estimate, and a few may be spared. */
static bool serves(const ms_area *area, const ms_trial *trial) {
    return !trial->wrong && trial->missed <= (area->region ? 0 : trial->needed / 20);
}

static modster_status try_guesses(const modster_crs *crs, const modster_settings *settings,
                                  ms_stock_map *map, ms_trial *best) {
    enum { STARTS = 6, DEGREES = MS_MAX_DEGREE / MODSTER_MAX_ORDER, TRIES = STARTS * DEGREES };
    pairs p;
    modster_status status = pairs_of(map, &p) ? MODSTER_OK : MS_OUT_OF_MEMORY();
    ms_series kept = map->recipe.guess;
    for (int i = 1; status == MODSTER_OK && i < TRIES; i++) {
        /* Points that are only welcome are worth the first start alone. */
        if (best->wrong + best->missed + (i < DEGREES ? best->spared : 0) == 0)
            break;
        status = ms_progress(settings, STAGE, (double)i / TRIES);
        map->recipe.guess = (ms_series){.degree = 1 + i % DEGREES};
        if (!fit_guess(&map->parts, &p, i / DEGREES, &map->recipe.guess))
            continue;
        ms_trial trial = try_recipe(crs, map);
        if (is_better(&trial, best)) {
            *best = trial;
            kept = map->recipe.guess;
        }
    }
    map->recipe.guess = kept;
    free(p.z);
    return status;
}

/*
 * A pipeline of one horner step has no domain, and callers rely on it to project any point. So it
 * stays as it is if the needed points go both ways, and the area then keeps those alone.
 */
static bool stays_plain(const modster_crs *crs, const modster_settings *settings, ms_stock_map *map,
                        ms_trial *trial) {
    ms_stock_map needed = *map;
    needed.area.count = 0;
    needed.area.at = malloc((map->area.count + 1) * sizeof *needed.area.at);
    if (!needed.area.at)
        return false;
    for (size_t i = 0; i < map->area.count; i++)
        if (map->area.at[i].need == MS_NEEDED)
            needed.area.at[needed.area.count++] = map->area.at[i];
    ms_trial there = try_recipe(crs, &needed);
    bool stays = there.needed > 0 && there.wrong + there.missed == 0;
    if (stays && trial->wrong)
        ms_warn(settings,
                "this pipeline has no domain, so it may misplace points far from the map's region, "
                "such as %.2f, %.2f; --portable refuses those",
                trial->example->lon * 180 / M_PI, trial->example->lat * 180 / M_PI);
    free(stays ? map->area.at : needed.area.at);
    if (stays) {
        map->area = needed.area;
        *trial = there;
    }
    return stays;
}

static modster_status find_recipe(const modster_crs *crs, const modster_settings *settings,
                                  bool checked, ms_stock_map *map, ms_trial *trial) {
    bool folds = map->parts.f.degree > 1;
    map->recipe = (ms_recipe){0};
    *trial = (ms_trial){0};
    if (!checked || !folds)
        *trial = try_recipe(crs, map);
    if (!folds || (!checked && (trial->wrong + trial->missed + trial->spared == 0 ||
                                stays_plain(crs, settings, map, trial))))
        return MODSTER_OK;
    map->recipe = (ms_recipe){true, .check = ms_domain_check_for(&map->parts, &map->area)};
    *trial = try_recipe(crs, map);
    return try_guesses(crs, settings, map, trial);
}

/* The map of a lower order that is nearest to this one where it matters, and its area. */
static modster_status lower(const modster_crs *crs, const ms_stock_map *map, int order,
                            modster_crs *simpler, ms_stock_map *result) {
    pairs p;
    ms_series f = {.degree = order};
    bool found = pairs_of(map, &p) && ms_series_fit(p.count, p.z, p.w, &f);
    free(p.z);
    modster_params *params = &simpler->operation.params;
    *params = map->parts.params;
    params->order = order;
    for (int j = 1; j <= MODSTER_MAX_ORDER; j++) {
        params->A[j] = creal(f.c[j]);
        params->B[j] = cimag(f.c[j]);
    }
    result->area = (ms_area){.region = map->area.region, .count = map->area.count};
    if (!found || !(result->area.at = malloc(map->area.count * sizeof *map->area.at)))
        return MODSTER_NO_SOLUTION;
    modster_status status = modster_map_create_within(params, map->parts.radius, &simpler->map);
    simpler->context = crs->context;
    simpler->a = crs->a;
    for (size_t i = 0; status == MODSTER_OK && i < map->area.count; i++) {
        ms_checkpoint *point = &result->area.at[i];
        *point = map->area.at[i];
        modster_forward(simpler->map, point->lon, point->lat, &point->x, &point->y);
    }
    return status == MODSTER_OK ? ms_map_parts_create(simpler, &result->parts) : status;
}

/* Sets *order to the highest, below the map's own, at which a recipe serves; or to 0. */
static modster_status highest_order(const modster_crs *crs, const modster_settings *settings,
                                    const ms_stock_map *map, int *order) {
    for (*order = map->parts.f.degree - 1; *order > 0; --*order) {
        modster_crs simpler = {0};
        ms_stock_map other = {0};
        ms_trial trial;
        modster_status status = lower(crs, map, *order, &simpler, &other);
        if (status == MODSTER_OK)
            status = find_recipe(&simpler, settings, true, &other, &trial);
        bool works = status == MODSTER_OK && serves(&map->area, &trial);
        other.area.region = NULL; /* it was borrowed */
        ms_stock_map_free(&other);
        modster_map_destroy(simpler.map);
        if (works || status == MODSTER_CANCELLED)
            return status;
    }
    return MODSTER_OK;
}

static modster_status refuse_with_remedy(const modster_crs *crs, const modster_settings *settings,
                                         const ms_stock_map *map, const ms_trial *trial) {
    int order;
    modster_status status = highest_order(crs, settings, map, &order);
    ms_buffer remedy = {0};
    if (order > 0)
        ms_buffer_add(&remedy, "; the highest order that would work is %d", order);
    else
        ms_buffer_add(&remedy, "; no lower order would work");
    if (!map->area.region)
        ms_buffer_add(&remedy, "; if your region is elsewhere, name it with --region");
    if (status == MODSTER_OK)
        status = ms_refuse_trial(trial, remedy.failed ? NULL : remedy.text);
    free(remedy.text);
    return status;
}

modster_status ms_stock_map_create(const modster_crs *crs, const modster_settings *settings,
                                   bool checked, ms_stock_map *map) {
    *map = (ms_stock_map){0};
    ms_trial trial;
    modster_status status = ms_map_parts_create(crs, &map->parts);
    if (status == MODSTER_OK)
        status = ms_area_open(crs, settings, &map->area);
    if (status == MODSTER_OK)
        status = ms_progress(settings, STAGE, 0);
    if (status == MODSTER_OK)
        status = ms_add_true_area(crs, &map->parts, &map->area);
    if (status == MODSTER_OK)
        status = find_recipe(crs, settings, checked, map, &trial);
    if (status == MODSTER_OK && !serves(&map->area, &trial))
        status = refuse_with_remedy(crs, settings, map, &trial);
    return status;
}

void ms_stock_map_free(ms_stock_map *map) {
    ms_map_parts_free(&map->parts);
    ms_area_free(&map->area);
}

modster_status ms_stock_map_check(const modster_crs *crs, const modster_settings *settings,
                                  const ms_stock_map *map, PJ *operation,
                                  ms_convention convention) {
    if (!operation)
        return MS_FAIL(MODSTER_BAD_CRS, "stock PROJ cannot run this CRS in that form: %s",
                       crs->context->complaint);
    ms_trial trial = ms_try(crs, &map->area, operation, convention);
    proj_destroy(operation);
    if (!serves(&map->area, &trial))
        return ms_refuse_trial(&trial, "");
    if (trial.missed)
        ms_warn(settings,
                "stock PROJ refuses %.2g%% of the places where this map is nearly true, such as "
                "%.2f, %.2f; to be sure of your region, name it with --region",
                100.0 * (double)trial.missed / (double)trial.needed,
                trial.example->lon * 180 / M_PI, trial.example->lat * 180 / M_PI);
    return MODSTER_OK;
}
