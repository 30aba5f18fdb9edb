#include "design/definition.h"

#include "core/error.h"
#include "crs/projection.h"
#include "engines/proj_context.h"
#include "support/text_buffer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The figure is named as the region names it, so that its datum is not lost. */
static modster_status finish(const ms_task *task, ms_buffer *buffer, char **text) {
    ms_buffer_add(buffer, " %s", task->sampling.region->datum.words);
    if (task->request->unit.name)
        ms_buffer_add(buffer, " +units=%s", task->request->unit.name);
    *text = ms_buffer_take(buffer);
    return *text ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

modster_status ms_define_polynomial(const ms_task *task, const modster_params *params,
                                    double radius, char **text) {
    char whole[MODSTER_DEFINITION_SIZE];
    modster_status status = modster_params_format(params, whole);
    if (status != MODSTER_OK)
        return status;
    ms_buffer buffer = {0};
    const char *figure = strstr(whole, params->es == 0 ? " +R=" : " +a=");
    ms_buffer_add(&buffer, "%.*s", (int)(figure - whole), whole);
    if (isfinite(radius))
        ms_buffer_add(&buffer, " +radius=%.14g", radius);
    return finish(task, &buffer, text);
}

modster_status ms_define_rival(const ms_task *task, const ms_standard_map *map, char **text) {
    ms_buffer buffer = {0};
    ms_add_standard_definition(&buffer, map);
    return finish(task, &buffer, text);
}

/* The least and greatest x and y of the region's outline, in metres. */
static modster_status find_extent(const ms_task *task, const char *projection, double low[2],
                                  double high[2]) {
    const ms_datum *datum = &task->sampling.region->datum;
    const ms_samples *all = &task->sampling.samples;
    char *text = ms_format("%s +a=%.17g +es=%.17g", projection, datum->a, datum->es);
    modster_crs *map = NULL;
    modster_status status = text ? modster_crs_open(text, NULL, &map) : MS_OUT_OF_MEMORY();
    for (size_t i = 0; map && i < all->count; i += 1 + all->count / 10000) {
        double place[2] = {all->at[i].lon, all->at[i].lat};
        ms_crs_forward(map, 1, &place[0], &place[1]);
        for (int axis = 0; axis < 2; axis++) {
            low[axis] = fmin(low[axis], place[axis]);
            high[axis] = fmax(high[axis], place[axis]);
        }
    }
    if (status != MODSTER_NO_MEMORY && (!map || !isfinite(high[0] + high[1])))
        status = MS_FAIL(MODSTER_NO_SOLUTION, "PROJ cannot run %s on the whole region", projection);
    modster_crs_destroy(map);
    free(text);
    return status;
}

/* Coordinates stay positive for half the region's size beyond it. */
static modster_status positive_origin(const ms_task *task, const char *projection,
                                      double origin[2]) {
    double low[2] = {HUGE_VAL, HUGE_VAL}, high[2] = {-HUGE_VAL, -HUGE_VAL};
    modster_status status = find_extent(task, projection, low, high);
    double unit = task->request->unit.metres, size = fmax(high[0] - low[0], high[1] - low[1]);
    for (int axis = 0; axis < 2 && status == MODSTER_OK; axis++) {
        double needed = fmax(0, size / 2 - low[axis]) / unit;
        double step = pow(10, floor(log10(fmax(needed, 1e4))));
        origin[axis] = unit * step * ceil(needed / step);
    }
    return status;
}

modster_status ms_define_standard(const ms_task *task, const ms_standard_map *map, char **text) {
    const ms_request *r = task->request;
    ms_buffer buffer = {0};
    ms_add_standard_definition(&buffer, map);
    double origin[2] = {r->x_0, r->y_0};
    modster_status status = r->has_false_origin || buffer.failed
                                ? MODSTER_OK
                                : positive_origin(task, buffer.text, origin);
    if (status != MODSTER_OK) {
        free(buffer.text);
        return status;
    }
    ms_buffer_add(&buffer, " +x_0=%.16g +y_0=%.16g", origin[0], origin[1]);
    return finish(task, &buffer, text);
}
