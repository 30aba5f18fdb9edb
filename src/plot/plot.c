#include "output/inputs.h"
#include "plot/geotiff.h"
#include "plot/picture.h"
#include "terrain/heights.h"

#include <modster/plot.h>

modster_status modster_plot_check(const char *path) {
    ms_plot_format format;
    modster_status status = ms_plot_format_of(path, &format);
    return status == MODSTER_OK ? modster_output_check(path, NULL, NULL) : status;
}

modster_status modster_plot(const modster_crs *crs, const modster_region *region,
                            const modster_settings *settings, const char *path) {
    ms_plot_format format;
    ms_output output = {0};
    ms_subject subject = {0};
    modster_status status = ms_plot_format_of(path, &format);
    if (status == MODSTER_OK)
        status = ms_output_prepare(path, crs, settings, &output);
    if (status == MODSTER_OK && region && region->ground) /* it may be from other settings */
        status = ms_spare_input(path, region->ground->source);
    if (status == MODSTER_OK)
        status = ms_subject_open(crs, region, settings, &subject);
    if (status == MODSTER_OK)
        status = format == MS_PLOT_TIFF ? ms_plot_geotiff(&subject, &output)
                                        : ms_plot_picture(&subject, format, &output);
    ms_subject_close(&subject);
    return ms_output_finish(status, &output);
}
