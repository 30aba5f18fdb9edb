#include "terrain/vicinity.h"

#include "core/angle.h"
#include "core/error.h"
#include "engines/gdal.h"
#include "geometry/cover.h"
#include "settings/quantity.h"

static void lay_out(ms_vicinity *around, const ms_cover *cover) {
    enum { N = MS_FRAME_CELLS };
    for (int i = 0; i < MS_FRAME_NODES; i++) {
        int row = i / (N + 1), column = i % (N + 1);
        around->lon[i] = (column - N / 2.0) * around->cell;
        around->lat[i] = (row - N / 2.0) * around->cell;
    }
    modster_inverse_array(around->chart.map, (size_t)MS_FRAME_NODES, around->lon, around->lat);
    const ms_mask *mask = &cover->mask;
    for (int i = 0; i < mask->size * mask->size; i++) {
        double x = ms_mask_place(mask, i % mask->size), y = ms_mask_place(mask, i / mask->size);
        if (mask->in[i])
            around
                ->near[(int)(y / around->cell + N / 2.0) * N + (int)(x / around->cell + N / 2.0)] =
                true;
    }
}

modster_status ms_vicinity_lay_out(ms_vicinity *around) {
    double a = around->datum->a, margin = -1;
    modster_status status = ms_setting_lengths(around->settings, "margin", 1000, 1, &margin);
    bool corridor = margin < 0 && ms_paths_dimension(around->paths) < 2;
    if (status == MODSTER_OK)
        status = ms_chart_create(around->paths, a, around->datum->es,
                                 corridor ? a / 6000 : fmax(margin, 0), &around->chart);
    if (status != MODSTER_OK)
        return status;
    /* A little more than the corridor that lines and points get by default. */
    if (margin < 0)
        margin = fmax(0.06 * a * ms_chart_angle(around->chart.radius), corridor ? a / 6000 : 0);
    around->own_margin = around->chart.radius < 1e-6 ? 1e-6 * a : 0;

    ms_cover cover;
    around->lon = malloc(sizeof(double[MS_FRAME_NODES]));
    around->lat = malloc(sizeof(double[MS_FRAME_NODES]));
    around->near = calloc(1, sizeof(bool[MS_FRAME_CELLS][MS_FRAME_CELLS]));
    if (ms_cover_create(around->paths, &around->chart, margin, 512, &cover) && around->lon &&
        around->lat && around->near) {
        around->near_radius = cover.radius;
        around->cell = 2 * 1.6 * cover.radius / MS_FRAME_CELLS;
        ms_cover_widen(&cover);
        lay_out(around, &cover);
    } else {
        status = MS_OUT_OF_MEMORY();
    }
    ms_cover_free(&cover);
    return status;
}

void ms_vicinity_free(ms_vicinity *around) {
    modster_map_destroy(around->chart.map);
    free(around->lon);
    free(around->lat);
    free(around->near);
}
