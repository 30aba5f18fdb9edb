#include "design/standard/standard_projection.h"

#include "core/error.h"
#include "design/standard/standard_choice.h"

modster_status ms_standard_projection(const modster_region *region, double margin,
                                      const modster_settings *settings, char **definition) {
    *definition = NULL;
    ms_request request = ms_plain_request(region);
    request.settings = settings;
    request.margin.metres = margin;
    request.has_centre = false;
    ms_task task;
    ms_standard_map exact, rounded;
    modster_status status = ms_task_create(region, &request, &task);
    if (status == MODSTER_OK)
        status = ms_choose_standard(&task, MS_STERE, MS_OMERC, &exact, &rounded);
    ms_task_free(&task);
    if (status != MODSTER_OK)
        return status;
    ms_buffer text = {0};
    ms_add_standard_definition(&text, &rounded);
    *definition = ms_buffer_take(&text);
    return *definition ? MODSTER_OK : MS_OUT_OF_MEMORY();
}
