#include "design/request.h"

#include "settings/quantity.h"
#include "settings/settings.h"

#include <math.h>

static const char *const criteria[] = {"minimax", "lsq", NULL};

const char *ms_criterion_name(modster_criterion criterion) {
    return criteria[criterion];
}

modster_status ms_request_read(const modster_settings *settings, modster_design_options *options) {
    *options = (modster_design_options){.has_centre = ms_setting(settings, "centre")};
    double order = 6, origin[2] = {0, 0};
    int criterion = 0;
    modster_status status = ms_setting_numbers(settings, "order", 1, &order);
    if (status == MODSTER_OK && (order != floor(order) || order < 1 || order > MODSTER_MAX_ORDER))
        return ms_bad_setting(settings, "order", "the order is a whole number from 1 to %d",
                              MODSTER_MAX_ORDER);
    if (status == MODSTER_OK)
        status = ms_setting_choice(settings, "criterion", criteria, &criterion);
    if (status == MODSTER_OK)
        status = ms_setting_lengths(settings, "margin", 1000, 1, &options->margin);
    if (status == MODSTER_OK)
        status = ms_setting_point(settings, "centre", &options->lon_0, &options->lat_0);
    if (status == MODSTER_OK)
        status = ms_setting_lengths(settings, "false-origin", 1, 2, origin);
    options->order = (int)order;
    options->criterion = (modster_criterion)criterion;
    options->x_0 = origin[0];
    options->y_0 = origin[1];
    return status;
}
