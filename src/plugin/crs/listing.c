#include "plugin/crs/listing.h"

#include "core/error.h"
#include "plugin/crs/allocator.h"
#include "plugin/crs/codes.h"
#include "plugin/crs/wkt.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* One of PROJ's null-ended arrays of pointers, as it grows. */
typedef struct list {
    const ms_host *host;
    void **items;
    size_t count, stock_count, room;
    bool failed;
    const PROJ_CRS_LIST_PARAMETERS *filter;
} list;

static list extend(const ms_host *host, void *items) {
    list l = {host, (void **)items, .failed = !items};
    while (l.items && l.items[l.count])
        l.count++;
    l.stock_count = l.room = l.count;
    return l;
}

/* The place for one more item, or null. Emptied, either kind of array is freed in the same way. */
static void **next_place(list *l) {
    if (!l->failed && l->count == l->room) {
        l->room += 64;
        void **items = (void **)ms_new_array(l->host, (l->room + 1) * sizeof *items);
        l->failed = !items;
        if (!items)
            return NULL;
        memcpy((void *)items, (void *)l->items, l->count * sizeof *items);
        l->items[0] = NULL;
        l->host->crs.string_list_destroy((PROJ_STRING_LIST)l->items);
        l->items = items;
    }
    return l->failed ? NULL : &l->items[l->count++];
}

static bool has_string(const list *l, const char *text) {
    for (size_t i = 0; i < l->stock_count; i++)
        if (strcmp(l->items[i], text) == 0)
            return true;
    return false;
}

static void add_string(list *l, const char *text) {
    void **place = has_string(l, text) ? NULL : next_place(l);
    if (place && (*place = ms_new_array(l->host, strlen(text) + 1)))
        memcpy(*place, text, strlen(text) + 1);
    else if (place)
        l->failed = true;
}

bool ms_database_has_our_authority(const ms_host *host, PJ_CONTEXT *context) {
    list l = extend(host, (void *)host->crs.get_authorities_from_database(context));
    bool found = has_string(&l, MS_AUTHORITY);
    host->crs.string_list_destroy((PROJ_STRING_LIST)l.items);
    return found;
}

PROJ_STRING_LIST ms_get_authorities_from_database(ms_host *host, PJ_CONTEXT *context) {
    list l = extend(host, (void *)host->crs.get_authorities_from_database(context));
    if (ms_has_codes(host))
        add_string(&l, MS_AUTHORITY);
    return (PROJ_STRING_LIST)l.items;
}

/* Adds the whole catalogue. Returns false, having logged why, if that failed. */
static bool add_all(list *l, PJ_CONTEXT *context, modster_entry_visitor *add) {
    modster_status status = modster_each_entry(add, l);
    if (status == MODSTER_OK && l->failed)
        status = MS_OUT_OF_MEMORY();
    if (status != MODSTER_OK)
        ms_log_failure(l->host, context);
    return status == MODSTER_OK;
}

static void add_code(const modster_entry *entry, void *l) {
    add_string(l, entry->code);
}

PROJ_STRING_LIST ms_get_codes_from_database(ms_host *host, PJ_CONTEXT *context,
                                            const char *authority, PJ_TYPE type, int deprecated) {
    bool ours = ms_is_our_authority(authority) &&
                (type == PJ_TYPE_CRS || type == PJ_TYPE_PROJECTED_CRS) && ms_has_codes(host);
    PROJ_STRING_LIST codes =
        host->crs.get_codes_from_database(context, authority, type, deprecated);
    if (!ours || !codes)
        return codes;
    list l = extend(host, (void *)codes);
    if (add_all(&l, context, add_code))
        return (PROJ_STRING_LIST)l.items;
    host->crs.string_list_destroy((PROJ_STRING_LIST)l.items);
    return NULL;
}

/* PROJ's own rule: the Earth is what has about its size. The built-in maps have no ELLIPSOID. */
static const char *body_of(const modster_entry *entry) {
    const char *ellipsoid = ms_wkt_find(entry->definition, "ELLIPSOID");
    const char *name_end = ellipsoid ? strstr(ellipsoid, "\",") : NULL;
    bool earth = !name_end || labs(strtol(name_end + 2, NULL, 10) - 6378137) < 6378137 / 200;
    return earth ? "Earth" : "Non-Earth body";
}

/* Degrees from one meridian eastward to another. */
static double eastward(double from, double to) {
    return to - from + (to < from ? 360 : 0);
}

static bool fits_box(const modster_entry *e, const PROJ_CRS_LIST_PARAMETERS *f) {
    double width = eastward(e->west, e->east), offset = eastward(e->west, f->west_lon_degree);
    double box_width = eastward(f->west_lon_degree, f->east_lon_degree);
    if (f->crs_area_of_use_contains_bbox)
        return e->south <= f->south_lat_degree && f->north_lat_degree <= e->north &&
               (width >= 360 || offset + box_width <= width);
    return e->south <= f->north_lat_degree && f->south_lat_degree <= e->north &&
           (offset <= width || offset + box_width >= 360);
}

static bool wants_projected(const PROJ_CRS_LIST_PARAMETERS *f) {
    bool wanted = !f || !f->typesCount;
    for (size_t i = 0; f && i < f->typesCount; i++)
        wanted |= f->types[i] == PJ_TYPE_PROJECTED_CRS;
    return wanted;
}

static bool passes(const modster_entry *entry, const PROJ_CRS_LIST_PARAMETERS *f) {
    return (!f->bbox_valid || fits_box(entry, f)) &&
           (!f->celestial_body_name || strcmp(f->celestial_body_name, body_of(entry)) == 0);
}

static bool has_info(const list *l, const modster_entry *entry) {
    for (size_t i = 0; i < l->stock_count; i++) {
        const PROJ_CRS_INFO *info = l->items[i];
        if (strcmp(info->code, entry->code) == 0 && ms_is_our_authority(info->auth_name))
            return true;
    }
    return false;
}

static void add_info(const modster_entry *e, void *data) {
    list *l = data;
    void **place = (l->filter && !passes(e, l->filter)) || has_info(l, e) ? NULL : next_place(l);
    if (!place)
        return;
    PROJ_CRS_INFO *info = *place = ms_new(l->host, sizeof *info);
    if (info)
        *info = (PROJ_CRS_INFO){.auth_name = strdup(MS_AUTHORITY),
                                .code = strdup(e->code),
                                .name = strdup(e->name),
                                .type = PJ_TYPE_PROJECTED_CRS,
                                .bbox_valid = true,
                                .west_lon_degree = e->west,
                                .south_lat_degree = e->south,
                                .east_lon_degree = e->east,
                                .north_lat_degree = e->north,
                                .area_name = strdup(e->area),
                                .celestial_body_name = strdup(body_of(e))};
    l->failed = !(info && info->auth_name && info->code && info->name && info->area_name &&
                  info->celestial_body_name);
    l->count -= l->failed;
}

PROJ_CRS_INFO **ms_get_crs_info_list_from_database(ms_host *host, PJ_CONTEXT *context,
                                                   const char *authority,
                                                   const PROJ_CRS_LIST_PARAMETERS *filter,
                                                   int *count) {
    PROJ_CRS_INFO **stock =
        host->crs.get_crs_info_list_from_database(context, authority, filter, count);
    bool of_all = !authority || !*authority;
    if (!stock || !(of_all || ms_is_our_authority(authority)) || !wants_projected(filter) ||
        !ms_has_codes(host))
        return stock;

    list l = extend(host, (void *)stock);
    l.filter = filter;
    if (of_all) {
        int saved_errno = errno;
        modster_each_entry(add_info, &l);
        errno = saved_errno;
    }
    if (of_all ? l.failed : !add_all(&l, context, add_info)) {
        host->crs.crs_info_list_destroy((PROJ_CRS_INFO **)l.items);
        l = (list){0};
    }
    if (count)
        *count = (int)l.count;
    return (PROJ_CRS_INFO **)l.items;
}
