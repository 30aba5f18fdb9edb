#include "zones/choose.h"

#include "core/error.h"
#include "settings/settings.h"
#include "zones/blocks.h"
#include "zones/disjoint_sets.h"
#include "zones/maps.h"
#include "zones/names.h"

#include <math.h>

typedef struct chooser {
    ms_search search;
    const ms_zones_request *request;
    int *blocks; /* the sets of districts that the user keeps together */
    int most;    /* zones, which is the number of those */
} chooser;

/* Gives a system its districts, and the grouping the rest of what the search found. */
static modster_status group(const chooser *c, int count, ms_system *system, ms_grouping *grouping) {
    const ms_districts *districts = c->search.districts;
    modster_status status = ms_system_create(districts, count, system);
    if (status != MODSTER_OK)
        return status;
    ms_graph graph;
    *grouping = (ms_grouping){count, .zone = system->zone_of};
    ms_label_blocks(districts, c->search.contacts, c->blocks, count, system->zone_of);
    status = ms_graph_create(districts, c->search.contacts, system->zone_of, &graph)
                 ? ms_search_zones(&c->search, &graph, grouping)
                 : MS_OUT_OF_MEMORY();
    ms_graph_free(&graph);
    return status;
}

static modster_status design(const chooser *c, bool all, ms_system *system,
                             const ms_zone **failed) {
    const ms_districts *districts = c->search.districts;
    if (!ms_number_zones(districts, system) || !ms_name_zones(districts, system))
        return MS_OUT_OF_MEMORY();
    modster_status status = ms_system_outline(districts, c->search.contacts, system);
    return status == MODSTER_OK ? ms_design_zones(&c->request->design, all, system, failed)
                                : status;
}

static bool is_too_long(const chooser *c, const ms_grouping *grouping) {
    return c->search.borders == MS_BORDERS_LIMITED && grouping->border > c->search.border_limit;
}

static modster_status with_count(const chooser *c, int count, ms_system *system) {
    int polygons = c->search.districts->count;
    if (count > polygons)
        return MS_FAIL(MODSTER_NO_SOLUTION, "%d zones cannot be made of %d polygon%s", count,
                       polygons, polygons == 1 ? "" : "s");
    if (count > c->most)
        return MS_FAIL(MODSTER_NO_SOLUTION,
                       "%d zones cannot be made, since the polygons that must stay together leave "
                       "room for at most %d",
                       count, c->most);
    ms_grouping grouping;
    modster_status status = group(c, count, system, &grouping);
    if (status == MODSTER_OK && is_too_long(c, &grouping))
        return MS_FAIL(MODSTER_NO_SOLUTION,
                       "no %d zones were found with at most %g km of border; the least found is "
                       "%.0f km",
                       count, c->search.border_limit / 1000, ceil(grouping.border / 1000));
    const ms_zone *failed;
    return status == MODSTER_OK ? design(c, true, system, &failed) : status;
}

typedef enum verdict { TOO_FEW, LIKELY, ENOUGH, TOO_LONG } verdict;

static modster_status put_to_the_test(const chooser *c, ms_system *system, verdict *found) {
    const ms_zone *failed = NULL;
    modster_status status = design(c, false, system, &failed);
    *found = failed ? TOO_FEW : ENOUGH;
    if (failed && system->count == c->most)
        return MS_FAIL(MODSTER_NO_SOLUTION,
                       "no system was found whose zones all have those shares: even among %d, the "
                       "most that there can be, the zone %.200s does not; widen --band, or give "
                       "--count too",
                       system->count, failed->name);
    return status;
}

/* Free the system whatever comes of it. */
static modster_status try_count(const chooser *c, int count, bool trusting, ms_system *system,
                                verdict *found) {
    ms_grouping grouping;
    modster_status status = group(c, count, system, &grouping);
    if (status != MODSTER_OK)
        return status;
    if (is_too_long(c, &grouping))
        *found = TOO_LONG;
    else if (grouping.prospect == MS_HOPELESS && count < c->most)
        *found = TOO_FEW;
    else if (grouping.prospect == MS_LIKELY && trusting)
        *found = LIKELY;
    else
        return put_to_the_test(c, system, found);
    return MODSTER_OK;
}

/*
 * Doubles the count from one that is too few until it is enough, and then halves the gap. If it is
 * `trusting`, the best system may be left with no designs.
 */
static modster_status narrow_down(const chooser *c, int low, bool trusting, ms_system *best) {
    modster_status status = MODSTER_OK;
    for (int high = 0; status == MODSTER_OK && high != low + 1;) {
        int count = high ? (low + high) / 2 : (int)fmin(fmax(1, 2 * low), c->most);
        ms_system system;
        verdict found = TOO_FEW;
        status = try_count(c, count, trusting, &system, &found);
        *(found == TOO_FEW ? &low : &high) = count;
        bool better = found == LIKELY || found == ENOUGH;
        ms_system_free(better ? best : &system);
        if (better)
            *best = system;
    }
    return status;
}

static modster_status with_fewest(const chooser *c, ms_system *best) {
    verdict found = ENOUGH;
    modster_status status = narrow_down(c, 0, true, best);
    if (status == MODSTER_OK && best->count > 0 && !best->zone->crs)
        status = put_to_the_test(c, best, &found);
    if (status == MODSTER_OK && found == TOO_FEW) {
        int low = best->count;
        ms_system_free(best);
        status = narrow_down(c, low, false, best);
    }
    if (status == MODSTER_OK && best->count == 0)
        return MS_FAIL(MODSTER_NO_SOLUTION,
                       "no system was found whose zones all have those shares, with at most %g km "
                       "of border",
                       c->search.border_limit / 1000);
    return status;
}

modster_status ms_choose_system(const ms_districts *districts, const ms_contacts *contacts,
                                const ms_zones_request *request, ms_system *system) {
    *system = (ms_system){0};
    chooser c = {{districts, contacts, ms_aim_of(&request->design), request->borders,
                  request->border_limit, request->settings},
                 request,
                 .blocks = ms_sets_create(districts->count)};
    modster_status status = c.blocks
                                ? ms_bind_together(districts, contacts, request->settings, c.blocks)
                                : MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK) {
        c.most = ms_count_blocks(districts, c.blocks);
        status = request->count ? with_count(&c, request->count, system) : with_fewest(&c, system);
    }
    free(c.blocks);
    return status;
}
