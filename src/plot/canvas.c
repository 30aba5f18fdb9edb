#include "plot/canvas.h"

#include "core/error.h"
#include "plot/picture.h"
#include "support/text_buffer.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <cpl_conv.h>

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

static bool is_format(const char *path, const char *format) {
    return EQUAL(CPLGetExtension(path), format);
}

modster_status modster_plot_check(const char *path) {
    if (!is_format(path, "svg") && !is_format(path, "png") && !is_format(path, "pdf"))
        return MS_FAIL(MODSTER_BAD_SETTING, "%s: a picture's name must end in .svg, .png or .pdf",
                       path);
    if (access(CPLGetDirname(path), W_OK) != 0)
        return MS_FAIL(MODSTER_FILE_ERROR, "cannot write %s: %s", path, strerror(errno));
    return MODSTER_OK;
}

static cairo_status_t write_bytes(void *stream, const unsigned char *bytes, unsigned length) {
    return fwrite(bytes, 1, length, stream) == length ? CAIRO_STATUS_SUCCESS
                                                      : CAIRO_STATUS_WRITE_ERROR;
}

void canvas_open(canvas *c, const char *path, double width, double height) {
    const double pixels_a_point = 3;
    c->stream = (open_memstream(&c->bytes, &c->size));
    cairo_surface_t *surface;
    if (is_format(path, "svg")) {
        surface = cairo_svg_surface_create_for_stream(write_bytes, c->stream, width, height);
    } else if (is_format(path, "pdf")) {
        surface = cairo_pdf_surface_create_for_stream(write_bytes, c->stream, width, height);
    } else {
        surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)ceil(pixels_a_point * width),
                                             (int)ceil(pixels_a_point * height));
        cairo_surface_set_device_scale(surface, pixels_a_point, pixels_a_point);
    }
    c->cr = cairo_create(surface);
    cairo_surface_destroy(surface);
    cairo_set_source_rgb(c->cr, 1, 1, 1);
    cairo_paint(c->cr);
    cairo_set_line_join(c->cr, CAIRO_LINE_JOIN_ROUND);

    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_set_font_options(c->cr, options);
    cairo_font_options_destroy(options);
}

/* Writes beside the file and then renames, so that a failure leaves the old one. */
static modster_status replace_file(const char *path, const char *bytes, size_t size) {
    char *beside = ms_format("%s.%d.tmp", path, (int)getpid());
    FILE *file = fopen(beside, "wbx");
    bool written = file && fwrite(bytes, 1, size, file) == size;
    if (!file || fclose(file) != 0 || !written || rename(beside, path) != 0) {
        int error = errno;
        if (file)
            remove(beside);
        return MS_FAIL(MODSTER_FILE_ERROR, "cannot write %s: %s", path, strerror(error));
    }
    free(beside);
    return MODSTER_OK;
}

modster_status canvas_save(canvas *c, const char *path) {
    cairo_surface_t *surface = cairo_get_target(c->cr);
    cairo_status_t status = cairo_status(c->cr);
    if (status == CAIRO_STATUS_SUCCESS && is_format(path, "png"))
        status = cairo_surface_write_to_png_stream(surface, write_bytes, c->stream);
    cairo_surface_finish(surface);
    status = status == CAIRO_STATUS_SUCCESS ? cairo_surface_status(surface) : status;
    if (status != CAIRO_STATUS_SUCCESS || fclose(c->stream) != 0)
        return MS_FAIL(MODSTER_FILE_ERROR, "cannot draw %s: %s", path,
                       cairo_status_to_string(status));
    cairo_destroy(c->cr);
    modster_status saved = replace_file(path, c->bytes, c->size);
    free(c->bytes);
    return saved;
}

double canvas_text_width(cairo_t *cr, const char *text, lettering style) {
    cairo_select_font_face(cr, "sans-serif", CAIRO_FONT_SLANT_NORMAL,
                           style.bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cr, style.size);
    cairo_text_extents_t extents;
    cairo_text_extents(cr, text, &extents);
    return extents.x_advance;
}

void canvas_text(cairo_t *cr, const char *text, double x, double y, lettering style) {
    cairo_save(cr);
    cairo_translate(cr, x, y);
    cairo_rotate(cr, style.angle);
    double start = -style.anchor * canvas_text_width(cr, text, style), base = 0.36 * style.size;
    if (style.halo) {
        cairo_move_to(cr, start, base);
        cairo_text_path(cr, text);
        cairo_set_source_rgba(cr, 1, 1, 1, 0.9);
        cairo_set_line_width(cr, 0.36 * style.size);
        cairo_stroke(cr);
    }
    cairo_set_source_rgb(cr, style.grey, style.grey, style.grey);
    cairo_move_to(cr, start, base);
    cairo_show_text(cr, text);
    cairo_new_path(cr);
    cairo_restore(cr);
}
