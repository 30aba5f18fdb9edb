#include "zones/overlaps.h"

#include "core/error.h"
#include "geometry/inside.h"
#include "settings/settings.h"
#include "zones/contacts.h"

#include <math.h>

typedef struct overlap {
    const ms_district *smaller, *larger;
    double share; /* of the smaller */
} overlap;

static double share_inside(const ms_district *d, const ms_inside *inside) {
    double share = 0;
    for (size_t i = 0; d->samples.has_area && i < d->samples.count; i++) {
        const ms_sample *s = &d->samples.at[i];
        share += s->area > 0 && ms_inside_holds(inside, s->lon, s->lat) ? s->area : 0;
    }
    return share;
}

modster_status ms_check_overlaps(const ms_districts *districts, const modster_settings *settings) {
    const ms_district *first = districts->at, *end = first + districts->count;
    overlap worst = {.share = MS_SLIVER};
    int count = 0;
    for (const ms_district *a = first; a < end; a++) {
        modster_status status =
            ms_progress(settings, "looking for overlaps", (double)(a - first) / districts->count);
        ms_inside *inside = status == MODSTER_OK ? ms_inside_on_sphere(&a->region->paths) : NULL;
        if (!inside)
            return status == MODSTER_OK ? MS_OUT_OF_MEMORY() : status;
        for (const ms_district *b = first; b < end; b++) {
            bool smaller = b->area != a->area ? b->area < a->area : b > a;
            double share =
                smaller && ms_boxes_apart(&a->box, &b->box) == 0 ? share_inside(b, inside) : 0;
            count += share > 2 * MS_SLIVER;
            worst = share > worst.share ? (overlap){b, a, share} : worst;
        }
        ms_inside_destroy(inside);
    }
    if (!worst.smaller)
        return MODSTER_OK;
    if (count > 0)
        return MS_FAIL(
            MODSTER_BAD_REGION,
            "%.200s: %d pair%s of its polygons overlap%s, so some ground would be in two "
            "zones: about %.0f%% of %s lies in %s; mend them, or leave some out with --where",
            districts->region->name, count, count == 1 ? "" : "s", count == 1 ? "s" : "",
            100 * worst.share, worst.smaller->region->name, worst.larger->region->name);
    ms_warn(settings,
            "some polygons overlap a little, and their zones may too: about %.0f%% of %s lies "
            "in %s",
            100 * worst.share, worst.smaller->region->name, worst.larger->region->name);
    return MODSTER_OK;
}
