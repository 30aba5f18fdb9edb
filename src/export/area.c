#include "export/area.h"

#include "core/angle.h"
#include "core/error.h"
#include "crs/projection.h"
#include "settings/settings.h"
#include "support/array.h"

/* Stock's oblique stereographic takes an arcsine, which within metres of a pole loses a millimetre.
 */
static const double HIGHEST = 89.999 * MS_DEGREE;

static void add(const modster_crs *crs, double lon, double lat, ms_need need, ms_area *area) {
    area->failed = area->failed || !MS_GROW(area->at, area->count);
    if (area->failed)
        return;
    ms_checkpoint *point = &area->at[area->count++];
    point->x = point->lon = remainder(lon, 2 * M_PI);
    point->y = point->lat = fmax(-HIGHEST, fmin(lat, HIGHEST));
    point->need =
        ms_crs_forward_without_grid(crs, 1, &point->x, &point->y) == 0 ? need : MS_OPTIONAL;
}

static bool gives_region(const modster_settings *settings) {
    static const char *const groups[] = {"source", "shape"};
    for (int g = 0; g < 2; g++)
        for (size_t i = 0; modster_setting_at(groups[g], i); i++) {
            const char *name = modster_setting_at(groups[g], i)->name;
            /* These two may be left from a design, and are no sign of a region. */
            if (ms_setting(settings, name) && strcmp(name, "centre") != 0 &&
                strcmp(name, "name") != 0)
                return true;
        }
    return false;
}

/* Heights and weights have no bearing on an export, and would be slow to read. */
static modster_status open_region(const modster_crs *crs, const modster_settings *settings,
                                  modster_region **region) {
    modster_settings *copy;
    modster_status status = ms_settings_copy(settings, &copy);
    for (size_t i = 0; status == MODSTER_OK && modster_setting_at("ground", i); i++)
        status = modster_settings_set(copy, modster_setting_at("ground", i)->name, NULL);
    if (status == MODSTER_OK)
        status = modster_settings_set(copy, "ellps", NULL);
    if (status == MODSTER_OK)
        status = modster_settings_set(copy, "crs", crs->wkt);
    if (status == MODSTER_OK)
        status = modster_region_open(copy, region);
    modster_settings_destroy(copy);
    return status;
}

/* One sample from each cell of a fine grid: no island is lost, though a coast may have millions. */
static modster_status add_samples(const modster_crs *crs, const ms_samples *samples,
                                  const modster_settings *settings, ms_area *area) {
    enum { SIDE = 400 };
    bool *taken = calloc((size_t)SIDE * SIDE, sizeof *taken);
    if (!taken)
        return MS_OUT_OF_MEMORY();
    for (size_t i = 0; i < samples->count; i++) {
        int cell = ms_sample_cell(&samples->at[i], SIDE);
        if (!taken[cell])
            add(crs, samples->at[i].lon, samples->at[i].lat, MS_NEEDED, area);
        taken[cell] = true;
    }
    free(taken);
    if (area->failed)
        return MS_OUT_OF_MEMORY();
    size_t shown = 0;
    for (size_t i = 0; i < area->count; i++)
        shown += area->at[i].need == MS_NEEDED;
    if (shown == 0)
        return MS_FAIL(MODSTER_BAD_REGION, "the region lies outside the map's domain");
    if (shown < area->count)
        ms_warn(settings, "part of the region lies outside the map's domain, and is left out");
    return MODSTER_OK;
}

modster_status ms_area_open(const modster_crs *crs, const modster_settings *settings,
                            ms_area *area) {
    *area = (ms_area){.bounds = crs->bounds, .has_bounds = crs->area != NULL};
    if (!gives_region(settings))
        return ms_setting(settings, "margin")
                   ? ms_bad_setting(settings, "margin", "it needs a region to widen")
                   : MODSTER_OK;
    ms_margin margin;
    ms_sampling sampling = {0};
    modster_status status = open_region(crs, settings, &area->region);
    if (status == MODSTER_OK)
        status = ms_margin_of(area->region, settings, &margin);
    if (status == MODSTER_OK)
        status = ms_sampling_create(area->region, margin, settings, &sampling);
    if (status == MODSTER_OK) {
        area->margin = margin.metres;
        area->bounds = ms_samples_bounds(&sampling.samples, &sampling.chart);
        area->has_bounds = true;
        status = add_samples(crs, &sampling.samples, settings, area);
    }
    ms_sampling_free(&sampling);
    return status;
}

void ms_area_free(ms_area *area) {
    modster_region_destroy(area->region);
    free(area->at);
    *area = (ms_area){0};
}

double ms_tolerance(const modster_crs *crs, const ms_area *area) {
    return area->tolerance > 0 ? area->tolerance : 1e-3 * fmin(1, crs->a / 6e6);
}

modster_status ms_area_add_grid(const modster_crs *crs, modster_bounds box, double widening,
                                int side, ms_need need, ms_area *area) {
    double width = ms_bounds_width(&box), height = box.north - box.south;
    double west = box.west - widening * width, south = fmax(box.south - widening * height, -M_PI_2);
    height = fmin(box.north + widening * height, M_PI_2) - south;
    width = fmin(width * (1 + 2 * widening), 2 * M_PI);
    for (int row = 0; row < side; row++)
        for (int column = 0; column < side; column++)
            add(crs, west + width * column / (side - 1), south + height * row / (side - 1), need,
                area);
    return area->failed ? MS_OUT_OF_MEMORY() : MODSTER_OK;
}

modster_status ms_no_area(const char *form) {
    return MS_FAIL(MODSTER_BAD_CRS,
                   "--%s needs an area, and this CRS states none; give --region FILE or --bbox",
                   form);
}
