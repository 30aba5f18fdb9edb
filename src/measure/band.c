#include "measure/band.h"

#include "region/ground.h"
#include "region/region.h"
#include "region/weights/weights.h"
#include "settings/quantity.h"
#include "settings/settings.h"

#include <math.h>

const char *const ms_share_names[MS_SHARES] = {"area", "places", "people"};

static modster_status read_targets(const modster_settings *settings, const modster_region *region,
                                   double target[MS_SHARES]) {
    modster_status status = ms_setting_numbers(settings, "meet", MS_SHARES, target);
    if (status != MODSTER_OK)
        return status;
    for (int i = 0; i < MS_SHARES; i++) {
        if (!(target[i] >= 0 && target[i] <= 100))
            return ms_bad_setting(settings, "meet", "each percentage is from 0 to 100");
        target[i] /= 100;
    }
    if (target[MS_PLACES] + target[MS_PEOPLE] > 0 && !ms_has_weights(region))
        return ms_bad_setting(
            settings, "meet",
            "places and people come from --weights; to judge the area alone, give %g,0,0",
            100 * target[MS_AREA]);
    if (target[MS_PLACES] > 0 && region->weights->is_density)
        return ms_bad_setting(settings, "meet",
                              "a raster of density has no places to count, so give 0 for them");
    return MODSTER_OK;
}

modster_status ms_band_read(const modster_settings *settings, const modster_region *region,
                            ms_band *band) {
    *band = (ms_band){.has_targets = ms_setting(settings, "meet")};
    band->asked = band->has_targets || ms_setting(settings, "band");
    double ppm = 1e6 * MS_USUAL_BAND;
    modster_status status = ms_setting_numbers(settings, "band", 1, &ppm);
    if (status == MODSTER_OK && !(ppm > 0 && ppm < 1e6))
        return ms_bad_setting(settings, "band",
                              "the band is more than 0 and less than a million ppm");
    band->width = ppm / 1e6;
    return status == MODSTER_OK ? read_targets(settings, region, band->target) : status;
}

double ms_least_margin(const ms_band *band, const double share[MS_SHARES]) {
    const double rounding = 1e-7; /* nine places in ten meet a target of 90% */
    double least = 1;
    for (int i = 0; i < MS_SHARES; i++)
        if (band->target[i] > 0)
            least = fmin(least, share[i] - band->target[i] + rounding);
    return least;
}
