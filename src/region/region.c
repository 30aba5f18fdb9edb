/* A region's life. */
#include "region/region.h"

#include "core/error.h"
#include "region/weights/weights.h"
#include "terrain/heights.h"

#include <stdlib.h>
#include <string.h>

modster_region *ms_region_create(const char *name) {
    modster_region *region = calloc(1, sizeof *region);
    if (region && !(region->name = strdup(name))) {
        free(region);
        return NULL;
    }
    return region;
}

modster_region *ms_region_part(const modster_region *whole, const char *name) {
    modster_region *part = ms_region_create(name);
    if (part)
        *part = (modster_region){.datum = whole->datum,
                                 .frame = whole->frame,
                                 .name = part->name,
                                 .ground = whole->ground,
                                 .weights = whole->weights,
                                 .is_part = true};
    return part;
}

void modster_region_destroy(modster_region *region) {
    if (!region)
        return;
    if (region->sampling)
        region->destroy_sampling(region->sampling);
    if (!region->is_part) {
        ms_heights_destroy(region->ground);
        ms_weights_destroy(region->weights);
        free(region->datum.wkt);
        free(region->frame);
    }
    ms_paths_free(&region->paths);
    for (size_t i = 0; i < region->value_count; i++)
        free(region->values[i]);
    free(region->values);
    free(region->name);
    ms_account_free(&region->account);
    free(region);
}

modster_status ms_region_finish(modster_status status, modster_region **region) {
    if (status == MODSTER_OK && (*region)->paths.failed)
        status = MS_OUT_OF_MEMORY();
    if (status != MODSTER_OK) {
        modster_region_destroy(*region);
        *region = NULL;
    }
    return status;
}

const char *modster_region_crs(const modster_region *region) {
    return region->datum.wkt;
}

const char *modster_region_name(const modster_region *region) {
    return region->name;
}

bool modster_region_path_at(const modster_region *region, size_t index, modster_region_path *path) {
    if (index >= region->paths.count)
        return false;
    const ms_path *p = &region->paths.path[index];
    *path = (modster_region_path){p->kind, p->count, region->paths.x + p->start,
                                  region->paths.y + p->start};
    return true;
}

const char *ms_region_frame(const modster_region *region) {
    return region->frame ? region->frame : region->datum.wkt;
}
