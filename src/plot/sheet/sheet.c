/* modster_sheet(): a page of figures, and then the picture. */
#include "core/error.h"
#include "plot/picture.h"
#include "plot/sheet/check_points.h"
#include "plot/sheet/definition.h"
#include "plot/sheet/findings.h"
#include "plot/sheet/form.h"
#include "settings/settings.h"

#include <modster/plot.h>

static modster_status check_name(const char *path) {
    ms_plot_format format;
    return ms_plot_format_of(path, &format) == MODSTER_OK && format == MS_PLOT_PDF
               ? MODSTER_OK
               : MS_FAIL(MODSTER_BAD_SETTING, "%s: a sheet's name must end in .pdf",
                         path ? path : "no file");
}

modster_status modster_sheet_check(const char *path) {
    modster_status status = check_name(path);
    return status == MODSTER_OK ? modster_output_check(path, NULL, NULL) : status;
}

static ms_canvas first_page(const ms_subject *s, const ms_sampling *sampling, const char *title,
                            const ms_check_point *points) {
    ms_canvas page = ms_canvas_create(MS_PLOT_PDF, MS_FORM_WIDTH + 4);
    cairo_translate(page.cr, 2, 0);
    page.height = ms_canvas_paragraph(&page, title, 0, 8, MS_FORM_WIDTH,
                                      (ms_lettering){.size = 14, .bold = true});
    ms_form_note(&page, "The definition of a projected coordinate reference system. Written by "
                        "modster " MODSTER_VERSION ".");
    ms_write_definition(&page, s->plotted->crs,
                        ms_samples_bounds(&sampling->samples, &sampling->chart));
    ms_write_check_points(&page, s, points);
    ms_write_findings(&page, s, &sampling->samples);
    return page;
}

static modster_status write_pages(ms_subject *s, const ms_sampling *sampling, ms_output *output) {
    ms_check_point points[MS_CHECK_POINTS];
    ms_ranked_place marks[MS_CHECK_POINTS];
    ms_choose_check_points(s, &sampling->samples, points, marks);
    const char *name = ms_setting(s->settings, "title");
    name = name ? name : modster_crs_name(s->plotted->crs);
    name = name && *name ? name : modster_region_name(s->region);
    ms_canvas pages[2] = {first_page(s, sampling, name, points)};
    s->check_points = (ms_ranked_places){MS_CHECK_POINTS, marks};
    modster_status status = ms_draw_picture(s, MS_PLOT_PDF, &pages[1]);
    s->check_points = (ms_ranked_places){0};
    if (status == MODSTER_OK)
        status = ms_canvas_save(pages, 2, name, s->settings, output);
    ms_canvas_free(&pages[0]);
    ms_canvas_free(&pages[1]);
    return status;
}

modster_status modster_sheet(const modster_crs *crs, const modster_region *region,
                             const modster_settings *settings, const char *path) {
    ms_output output = {0};
    ms_subject subject = {0};
    ms_sampling sampling = {0};
    modster_status status = check_name(path);
    if (status == MODSTER_OK)
        status = ms_output_prepare(path, crs, settings, &output);
    if (status == MODSTER_OK)
        status = ms_subject_open(crs, region, settings, &subject);
    if (status == MODSTER_OK)
        status = ms_sampling_create(subject.region, subject.margin, settings, &sampling);
    if (status == MODSTER_OK)
        status = ms_subject_measure(&subject);
    if (status == MODSTER_OK && !subject.plotted->measured)
        status = MODSTER_BAD_CRS; /* the message says where the map fails */
    if (status == MODSTER_OK)
        status = write_pages(&subject, &sampling, &output);
    ms_sampling_free(&sampling);
    ms_subject_close(&subject);
    return ms_output_finish(status, &output);
}
