#include "plot/geotiff.h"
#include "plot/output.h"
#include "plot/picture.h"

modster_status modster_plot(const modster_crs *crs, const modster_region *region,
                            const modster_settings *settings, const char *path) {
    ms_plot_format format;
    modster_status status = modster_plot_check(path);
    if (status != MODSTER_OK || !ms_plot_format_of(path, &format))
        return status;
    ms_subject subject;
    status = ms_subject_open(crs, region, settings, &subject);
    if (status == MODSTER_OK && format != MS_PLOT_TIFF)
        status = ms_subject_add_rivals(&subject);
    if (status == MODSTER_OK && format != MS_PLOT_TIFF && subject.framing != MS_FRAME_CENTRE)
        status = ms_subject_measure(&subject);
    if (status == MODSTER_OK)
        status = format == MS_PLOT_TIFF ? ms_plot_geotiff(&subject, path)
                                        : ms_plot_picture(&subject, format, path);
    ms_subject_close(&subject);
    return status;
}
