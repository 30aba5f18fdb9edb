#include "plot/canvas.h"

#include "core/error.h"
#include "engines/font.h"
#include "plot/svg.h"

#include <cairo-pdf.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GREATEST_HEIGHT = 2000, PIXELS_A_POINT = 3, MOST_LINES = 4 };

ms_canvas ms_canvas_create(ms_plot_format format, double width) {
    cairo_surface_t *record = cairo_recording_surface_create(
        CAIRO_CONTENT_COLOR_ALPHA, &(cairo_rectangle_t){0, 0, width, GREATEST_HEIGHT});
    ms_canvas c = {cairo_create(record), format, .width = width};
    cairo_surface_destroy(record);
    cairo_set_line_join(c.cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_cap(c.cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_fill_rule(c.cr, CAIRO_FILL_RULE_EVEN_ODD);
    cairo_set_tolerance(c.cr, 0.02);

    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_set_font_options(c.cr, options);
    cairo_font_options_destroy(options);
    return c;
}

void ms_canvas_free(ms_canvas *c) {
    cairo_destroy(c->cr);
    free(c->svg.text);
}

/* The stream remembers a failure, and the output reports it. */
static cairo_status_t write_bytes(void *stream, const unsigned char *bytes, unsigned length) {
    fwrite(bytes, 1, length, stream);
    return CAIRO_STATUS_SUCCESS;
}

/* Plays what was drawn onto a white page of the right height. */
static cairo_status_t render(ms_canvas *c, double height, const char *title, FILE *stream) {
    bool png = c->format == MS_PLOT_PNG;
    int zoom = png ? PIXELS_A_POINT : 1;
    cairo_surface_t *page =
        png ? cairo_image_surface_create(CAIRO_FORMAT_RGB24, zoom * (int)c->width,
                                         zoom * (int)height)
            : cairo_pdf_surface_create_for_stream(write_bytes, stream, c->width, height);
    if (!png)
        cairo_pdf_surface_set_metadata(page, CAIRO_PDF_METADATA_TITLE, title);
    cairo_t *cr = cairo_create(page);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    cairo_scale(cr, zoom, zoom);
    cairo_set_source_surface(cr, cairo_get_target(c->cr), 0, 0);
    cairo_paint(cr);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    if (status == CAIRO_STATUS_SUCCESS && png)
        status = cairo_surface_write_to_png_stream(page, write_bytes, stream);
    cairo_surface_finish(page);
    status = status == CAIRO_STATUS_SUCCESS ? cairo_surface_status(page) : status;
    cairo_surface_destroy(page);
    return status;
}

modster_status ms_canvas_save(ms_canvas *c, double height, const char *title, ms_output *output) {
    modster_status status = c->failed ? MS_OUT_OF_MEMORY() : ms_output_begin(output);
    if (status != MODSTER_OK)
        return status;
    cairo_status_t drawn = cairo_status(c->cr);
    if (drawn == CAIRO_STATUS_SUCCESS && c->format == MS_PLOT_SVG) {
        char *text = ms_svg_document(&c->svg, c->width, ceil(height), title);
        drawn = text ? write_bytes(output->stream, (unsigned char *)text, (unsigned)strlen(text))
                     : CAIRO_STATUS_NO_MEMORY;
        free(text);
    } else if (drawn == CAIRO_STATUS_SUCCESS) {
        drawn = render(c, ceil(height), title, output->stream);
    }
    return drawn == CAIRO_STATUS_SUCCESS ? ms_output_close(output)
           : drawn == CAIRO_STATUS_NO_MEMORY
               ? MS_OUT_OF_MEMORY()
               : ms_cannot_write(output, cairo_status_to_string(drawn));
}

static void set_colour(cairo_t *cr, ms_colour colour) {
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, colour.alpha);
}

void ms_canvas_fill(ms_canvas *c, ms_colour colour) {
    set_colour(c->cr, colour);
    if (c->format == MS_PLOT_SVG)
        ms_svg_path(&c->svg, c->cr, colour, 0);
    else
        cairo_fill_preserve(c->cr);
}

void ms_canvas_stroke(ms_canvas *c, ms_colour colour, double width) {
    set_colour(c->cr, colour);
    cairo_set_line_width(c->cr, width);
    if (c->format == MS_PLOT_SVG)
        ms_svg_path(&c->svg, c->cr, colour, width);
    else
        cairo_stroke_preserve(c->cr);
    cairo_new_path(c->cr);
}

void ms_canvas_box(ms_canvas *c, cairo_rectangle_t box, ms_colour colour, double edge) {
    cairo_rectangle(c->cr, box.x, box.y, box.width, box.height);
    if (colour.alpha > 0)
        ms_canvas_fill(c, colour);
    if (edge > 0)
        ms_canvas_stroke(c, ms_grey(0.15), edge);
    cairo_new_path(c->cr);
}

double ms_canvas_text_width(ms_canvas *c, const char *text, ms_lettering style) {
    ms_choose_font(c->cr, style.bold);
    cairo_set_font_size(c->cr, style.size);
    cairo_text_extents_t extents;
    cairo_text_extents(c->cr, text, &extents);
    return extents.x_advance;
}

void ms_canvas_text(ms_canvas *c, const char *text, double x, double y, ms_lettering style) {
    double base = 0.36 * style.size;
    x -= base * sin(style.angle);
    y += base * cos(style.angle);
    if (c->format == MS_PLOT_SVG) {
        ms_svg_text(&c->svg, c->cr, text, x, y, style);
        return;
    }
    double start = -style.anchor * ms_canvas_text_width(c, text, style);
    cairo_save(c->cr);
    cairo_translate(c->cr, x, y);
    cairo_rotate(c->cr, style.angle);
    if (style.halo) {
        cairo_move_to(c->cr, start, 0);
        cairo_text_path(c->cr, text);
        ms_canvas_stroke(c, (ms_colour){1, 1, 1, MS_HALO_OPACITY}, MS_HALO_WIDTH * style.size);
    }
    set_colour(c->cr, ms_grey(style.grey));
    cairo_move_to(c->cr, start, 0);
    cairo_show_text(c->cr, text);
    cairo_new_path(c->cr);
    cairo_restore(c->cr);
}

/* Copies out as much text as fits, up to a space if it can. Returns how many bytes that is. */
static size_t first_line(ms_canvas *c, const char *text, double width, ms_lettering style,
                         char *line, size_t room) {
    size_t fits = 0, at_space = 0;
    for (size_t end = 1; text[end - 1] && end < room; end++) {
        if ((text[end] & 0xc0) == 0x80)
            continue;
        snprintf(line, end + 1, "%s", text);
        if (fits > 0 && ms_canvas_text_width(c, line, style) > width)
            break;
        fits = end;
        at_space = text[end] == ' ' || !text[end] ? end : at_space;
    }
    fits = at_space ? at_space : fits;
    line[fits] = '\0';
    return fits;
}

double ms_canvas_paragraph(ms_canvas *c, const char *text, double x, double top, double width,
                           ms_lettering style) {
    static const char ellipsis[] = "\u2026";
    for (int count = 1; count <= MOST_LINES && *(text += strspn(text, " ")); count++) {
        char line[512];
        bool last = count == MOST_LINES;
        size_t length = first_line(c, text, width - (last ? style.size : 0), style, line,
                                   sizeof line - sizeof ellipsis);
        text += length;
        if (last && *text)
            memcpy(line + length, ellipsis, sizeof ellipsis);
        ms_canvas_text(c, line, x, top + 0.7 * style.size, style);
        top += 1.4 * style.size;
    }
    return top;
}
