#include "plot/canvas.h"

#include "core/error.h"
#include "engines/font.h"
#include "plot/characters.h"
#include "plot/svg.h"
#include "settings/settings.h"

#include <cairo-pdf.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GREATEST_HEIGHT = 2000, PIXELS_A_POINT = 3, MOST_LINES = 4 };
enum { PAPER_WIDTH = 595, PAPER_HEIGHT = 792, PAPER_MARGIN = 24 };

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
    free(c->misprint);
}

/* The stream remembers a failure, and the output reports it. */
static cairo_status_t write_bytes(void *stream, const unsigned char *bytes, unsigned length) {
    fwrite(bytes, 1, length, stream);
    return CAIRO_STATUS_SUCCESS;
}

/* Plays what was drawn onto white. What is too tall for the paper is made smaller. */
static void play(cairo_t *cr, const ms_canvas *c, bool on_paper) {
    double zoom = c->format == MS_PLOT_PNG ? PIXELS_A_POINT
                  : on_paper               ? fmin(1, (PAPER_HEIGHT - 2 * PAPER_MARGIN) / c->height)
                                           : 1;
    cairo_save(cr);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    if (on_paper)
        cairo_translate(cr, (PAPER_WIDTH - zoom * c->width) / 2, PAPER_MARGIN);
    cairo_scale(cr, zoom, zoom);
    cairo_set_source_surface(cr, cairo_get_target(c->cr), 0, 0);
    cairo_paint(cr);
    cairo_restore(cr);
    cairo_show_page(cr);
}

static cairo_status_t render(const ms_canvas *c, int count, const char *title, FILE *stream) {
    bool png = c->format == MS_PLOT_PNG;
    int width = count > 1 ? PAPER_WIDTH : (int)c->width;
    int height = count > 1 ? PAPER_HEIGHT : (int)ceil(c->height);
    cairo_surface_t *file =
        png ? cairo_image_surface_create(CAIRO_FORMAT_RGB24, PIXELS_A_POINT * width,
                                         PIXELS_A_POINT * height)
            : cairo_pdf_surface_create_for_stream(write_bytes, stream, width, height);
    if (!png)
        cairo_pdf_surface_set_metadata(file, CAIRO_PDF_METADATA_TITLE, title);
    cairo_t *cr = cairo_create(file);
    for (int i = 0; i < count; i++)
        play(cr, &c[i], count > 1);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    if (status == CAIRO_STATUS_SUCCESS && png)
        status = cairo_surface_write_to_png_stream(file, write_bytes, stream);
    cairo_surface_finish(file);
    status = status == CAIRO_STATUS_SUCCESS ? cairo_surface_status(file) : status;
    cairo_surface_destroy(file);
    return status;
}

static cairo_status_t write_pages(const ms_canvas *c, int count, const char *title, FILE *stream) {
    for (int i = 0; i < count; i++)
        if (c[i].failed || cairo_status(c[i].cr) != CAIRO_STATUS_SUCCESS)
            return c[i].failed ? CAIRO_STATUS_NO_MEMORY : cairo_status(c[i].cr);
    if (c->format != MS_PLOT_SVG)
        return render(c, count, title, stream);
    char *text = ms_svg_document(&c->svg, c->width, ceil(c->height), title);
    if (!text)
        return CAIRO_STATUS_NO_MEMORY;
    fputs(text, stream);
    free(text);
    return CAIRO_STATUS_SUCCESS;
}

modster_status ms_canvas_save(ms_canvas *pages, int count, const char *title,
                              const modster_settings *settings, ms_output *output) {
    modster_status status = ms_output_begin(output);
    if (status != MODSTER_OK)
        return status;
    char *clean = ms_clean_copy(title);
    cairo_status_t drawn =
        clean ? write_pages(pages, count, clean, output->stream) : CAIRO_STATUS_NO_MEMORY;
    free(clean);
    const char *misprint = pages->misprint ? pages->misprint : pages[count - 1].misprint;
    if (misprint)
        ms_warn(settings,
                "a PNG or a PDF cannot show \"%.200s\" rightly, since its letters join, run from "
                "right to left or are not in the font; a plot as SVG can",
                misprint);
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
    char *clean = ms_clean_copy(text);
    c->failed |= !clean;
    cairo_text_extents(c->cr, clean, &extents);
    free(clean);
    return extents.x_advance;
}

static bool font_lacks(cairo_t *cr, const char *text) {
    cairo_glyph_t *glyphs = NULL;
    int count = 0;
    bool lacks = false;
    cairo_scaled_font_text_to_glyphs(cairo_get_scaled_font(cr), 0, 0, text, -1, &glyphs, &count,
                                     NULL, NULL, NULL);
    for (int i = 0; i < count; i++)
        lacks |= glyphs[i].index == 0;
    cairo_glyph_free(glyphs);
    return lacks;
}

static void write_text(ms_canvas *c, const char *text, double x, double y, ms_lettering style) {
    double base = 0.36 * style.size;
    x -= base * sin(style.angle);
    y += base * cos(style.angle);
    if (c->format == MS_PLOT_SVG) {
        ms_svg_text(&c->svg, c->cr, text, x, y, style);
        return;
    }
    double start = -style.anchor * ms_canvas_text_width(c, text, style);
    if (!c->misprint && (ms_needs_shaping(text) || font_lacks(c->cr, text)))
        c->misprint = strdup(text);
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

void ms_canvas_text(ms_canvas *c, const char *text, double x, double y, ms_lettering style) {
    char *clean = ms_clean_copy(text);
    c->failed |= !clean;
    if (clean)
        write_text(c, clean, x, y, style);
    free(clean);
}

/* Copies out as much text as fits, up to a space if it can. Returns how many bytes that is. */
static size_t first_line(ms_canvas *c, const char *text, double width, ms_lettering style,
                         char *line, size_t room) {
    size_t fits = 0, at_space = 0;
    for (size_t end = 1; text[end - 1] && end < room; end++) {
        if ((text[end] & 0xc0) == 0x80 && end + 1 < room)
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
    for (int count = 1; (style.whole || count <= MOST_LINES) && *(text += strspn(text, " "));
         count++) {
        char line[512];
        bool last = !style.whole && count == MOST_LINES;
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
