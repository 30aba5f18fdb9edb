/*
 * Each candidate is tried on a few hundred
 * samples, with no datum shift, and only the winner is measured in full.
 */
#include "measure/existing.h"

#include "core/angle.h"
#include "core/error.h"
#include "crs/crs.h"
#include "crs/open.h"
#include "measure/coverage.h"
#include "measure/crs_distortion.h"
#include "region/region.h"
#include "settings/settings.h"
#include "support/array.h"

#include <ctype.h>
#include <stdio.h>

enum { FEW = 150, MOST_TRIES = 6 };

typedef struct candidate {
    const PROJ_CRS_INFO *info;
    double score;
    int merit; /* among CRSs that score the same */
    bool same_figure;
} candidate;

typedef struct search {
    const ms_sampling *sampling;
    const modster_settings *settings;
    const ms_criterion *criterion;
    bool on_earth;
    ms_context *context;
    PJ *datum; /* the region's geographic CRS */
    ms_samples few;
    size_t count;
    candidate *candidates;
} search;

/* The outline, the inside, and the highest and the lowest ground. */
static void choose_samples(const ms_samples *all, ms_samples *few) {
    const ms_sample *ends[2] = {all->at, all->at};
    for (const ms_sample *s = all->at; s < all->at + all->count; s++) {
        ends[0] = s->ground < ends[0]->ground ? s : ends[0];
        ends[1] = s->ground > ends[1]->ground ? s : ends[1];
    }
    ms_samples_spread(all, false, FEW, few);
    ms_samples_spread(all, true, FEW, few);
    for (int i = 0; i < 2; i++) {
        ms_sample end = *ends[i];
        end.area = end.people = 0;
        ms_samples_add(few, end);
    }
}

/* Of "NAD83(2011) / Colorado South", 11: the years since 2000 in the datum's name. */
static int recency(const char *name) {
    for (; *name && *name != '/'; name++)
        if (name[0] == '2' && name[1] == '0' && isdigit((unsigned char)name[2]) &&
            isdigit((unsigned char)name[3]))
            return 1 + 10 * (name[2] - '0') + name[3] - '0';
    return 0;
}

/* The region's own datum comes first, then metres, then a recent datum. */
static int merit_of(const search *s, const modster_crs *crs, const char *name) {
    const char *datum = proj_get_name(s->datum);
    size_t length = strlen(datum);
    bool own = strncmp(name, datum, length) == 0 && strncmp(name + length, " /", 2) == 0;
    return 1000 * own + 200 * (crs->to_meter == 1) + recency(name);
}

/*
 * A CRS is judged against its own figure, which flatters one on a sphere by thousands of ppm, and
 * one on an old ellipsoid by tens. So the first is left out, and the second must win clearly.
 */
static modster_status judge(search *s, const modster_crs *crs, const PROJ_CRS_INFO *info) {
    const ms_datum *datum = &s->sampling->region->datum;
    bool same = fabs(crs->a / datum->a - 1) + fabs(crs->es - datum->es) < 1e-6;
    if (!same && (!s->on_earth || crs->es == 0))
        return MODSTER_OK;
    ms_projector *projector;
    ms_distortion d;
    modster_status status = ms_projector_create(crs, NULL, &projector);
    if (status == MODSTER_OK)
        status = ms_measure_samples(crs, projector, &s->few, s->criterion->band.width, NULL, &d);
    ms_projector_destroy(projector);
    if (status != MODSTER_OK)
        return status;
    if (!MS_GROW(s->candidates, s->count))
        return MS_OUT_OF_MEMORY();
    double ppm = 1e6 * ms_cost_of(s->criterion, &d);
    s->candidates[s->count++] = (candidate){info, round(10 * (same ? ppm : 1.1 * ppm + 5)),
                                            merit_of(s, crs, info->name), same};
    return MODSTER_OK;
}

static bool holds(const search *s, const PROJ_CRS_INFO *info, const modster_bounds *region) {
    modster_bounds area = {info->west_lon_degree * MS_DEGREE, info->south_lat_degree * MS_DEGREE,
                           info->east_lon_degree * MS_DEGREE, info->north_lat_degree * MS_DEGREE};
    return info->bbox_valid ? ms_bounds_hold(&area, region) : !s->on_earth;
}

/* Such as EPSG:32600, which is all of UTM and not one map. */
static bool is_system_of_zones(const PROJ_CRS_INFO *info) {
    return info->projection_method_name && strstr(info->projection_method_name, "Zoned");
}

static modster_status judge_all(search *s, PROJ_CRS_INFO *const *list, int count) {
    const modster_bounds region = ms_outline_bounds(s->sampling);
    for (int i = 0; i < count; i++) {
        if (!holds(s, list[i], &region) || is_system_of_zones(list[i]))
            continue;
        modster_crs *crs = NULL;
        modster_status status =
            ms_progress(s->settings, "trying the CRSs in PROJ's database", (double)i / count);
        if (status == MODSTER_OK)
            status = ms_crs_open_code(s->context, list[i]->auth_name, list[i]->code, &crs);
        if (status == MODSTER_OK)
            status = judge(s, crs, list[i]);
        modster_crs_destroy(crs);
        if (status != MODSTER_OK && status != MODSTER_BAD_CRS)
            return status;
    }
    return MODSTER_OK;
}

static int better_first(const void *one, const void *other) {
    const candidate *a = one, *b = other;
    return a->score != b->score   ? (a->score > b->score) - (a->score < b->score)
           : a->merit != b->merit ? b->merit - a->merit
                                  : strverscmp(a->info->code, b->info->code);
}

/* Leaves the row empty if the CRS fails somewhere, or is on a datum that nothing ties to ours. */
static modster_status confirm(const search *s, const candidate *c, ms_compared *row) {
    modster_crs *crs;
    ms_projector *projector = NULL;
    modster_status status = ms_crs_open_code(s->context, c->info->auth_name, c->info->code, &crs);
    if (status == MODSTER_OK)
        status = ms_projector_create(crs, s->sampling->region, &projector);
    if (status == MODSTER_OK && (c->same_figure || !ms_projector_lacks_shift(projector))) {
        status = ms_measure_samples(crs, projector, &s->sampling->samples, s->criterion->band.width,
                                    s->settings, &row->distortion);
        row->possible = status == MODSTER_OK;
    }
    char code[128];
    snprintf(code, sizeof code, "%s:%s", c->info->auth_name, c->info->code);
    if (row->possible)
        status = ms_compared_name(crs, code, row);
    ms_projector_destroy(projector);
    modster_crs_destroy(crs);
    return status == MODSTER_BAD_CRS ? MODSTER_OK : status;
}

/* On the Earth, EPSG's alone: the other authorities repeat it, or enlarge the ellipsoid. */
static modster_status find(search *s, ms_compared *row) {
    PROJ_CRS_LIST_PARAMETERS *wanted = proj_get_crs_list_parameters_create();
    if (!wanted)
        return MS_OUT_OF_MEMORY();
    const char *body = proj_get_celestial_body_name(s->context->proj, s->datum);
    s->on_earth = body && strcmp(body, "Earth") == 0;
    wanted->types = &(const PJ_TYPE){PJ_TYPE_PROJECTED_CRS};
    wanted->typesCount = 1;
    wanted->celestial_body_name = body;
    int count = 0;
    PROJ_CRS_INFO **list = proj_get_crs_info_list_from_database(
        s->context->proj, s->on_earth ? "EPSG" : NULL, wanted, &count);
    proj_get_crs_list_parameters_destroy(wanted);
    modster_status status = judge_all(s, list, count);
    if (s->count > 0)
        qsort(s->candidates, s->count, sizeof *s->candidates, better_first);
    for (size_t i = 0; status == MODSTER_OK && !row->possible && i < s->count && i < MOST_TRIES;
         i++)
        status = confirm(s, &s->candidates[i], row);
    proj_crs_info_list_destroy(list);
    return status;
}

modster_status ms_compare_existing(const ms_sampling *sampling, const ms_criterion *criterion,
                                   const modster_settings *settings, ms_comparison *comparison) {
    search s = {.sampling = sampling, .settings = settings, .criterion = criterion};
    choose_samples(&sampling->samples, &s.few);
    s.context = s.few.failed ? NULL : ms_context_create();
    s.datum = s.context ? proj_create(s.context->proj, modster_region_crs(sampling->region)) : NULL;
    modster_status status = s.datum ? find(&s, &comparison->existing) : MS_OUT_OF_MEMORY();
    free(s.candidates);
    proj_destroy(s.datum);
    ms_context_destroy(s.context);
    ms_samples_free(&s.few);
    return status;
}
