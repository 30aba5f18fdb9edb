#include "core/error.h"
#include "crs/range.h"
#include "plot/picture.h"
#include "settings/settings.h"

#include <modster/plot.h>

#include <math.h>

modster_status modster_plot(const modster_crs *crs, const modster_region *region,
                            const modster_settings *settings, const char *path) {
    modster_status status = modster_plot_check(path);
    if (status == MODSTER_OK && !crs->map)
        status = MS_FAIL(MODSTER_BAD_CRS, "a plot is for mod_ster, stere and ups");
    modster_region *area = NULL;
    if (status == MODSTER_OK && !region && crs->area)
        status = modster_region_box(&crs->bounds, NULL, &area);
    modster_map *map = NULL;
    const modster_params *p = &crs->operation.params;
    if (status == MODSTER_OK)
        status = modster_map_create(p, &map);
    const char *title = ms_setting(settings, "title");
    if (!title)
        title = modster_crs_name(crs) ? modster_crs_name(crs)
                : region              ? modster_region_name(region)
                                      : NULL;
    subject s = {title, p, map, region ? region : area, 0, region != NULL};
    if (status == MODSTER_OK && !s.region)
        s.radius = fmin(0.6 * ms_range_radius(crs), 0.7 * p->a);
    if (status == MODSTER_OK)
        status = picture_draw(&s, path);
    modster_map_destroy(map);
    modster_region_destroy(area);
    return status;
}
