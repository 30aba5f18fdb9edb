#include "plot/svg.h"

#include <math.h>

/* Every length is a whole number of these parts of a point, which keeps the text short. */
enum { UNITS = 10 };

static long units(double points) {
    return lround(UNITS * points);
}

static void add_colour(ms_buffer *svg, const char *name, ms_colour c) {
    ms_buffer_add(svg, " %s=\"#%02lx%02lx%02lx\"", name, lround(255 * c.red), lround(255 * c.green),
                  lround(255 * c.blue));
    if (c.alpha < 1)
        ms_buffer_add(svg, " %s-opacity=\"%.2f\"", name, c.alpha);
}

static void add_escaped(ms_buffer *svg, const char *text) {
    for (; *text; text++) {
        if (*text == '<' || *text == '>' || *text == '&')
            ms_buffer_add(svg, "&#%d;", *text);
        else
            ms_buffer_add(svg, "%c", *text);
    }
}

static void add_outline(ms_buffer *svg, cairo_t *cr, const cairo_path_t *path) {
    long last_x = 0, last_y = 0;
    bool moved = false;
    for (int i = 0; i < path->num_data; i += path->data[i].header.length) {
        cairo_path_data_type_t type = path->data[i].header.type;
        if (type == CAIRO_PATH_CLOSE_PATH) {
            ms_buffer_add(svg, "z");
            continue;
        }
        double x = path->data[i + 1].point.x, y = path->data[i + 1].point.y;
        cairo_user_to_device(cr, &x, &y);
        long dx = units(x) - last_x, dy = units(y) - last_y;
        if (type == CAIRO_PATH_MOVE_TO)
            ms_buffer_add(svg, "M%ld %ld", units(x), units(y));
        else
            ms_buffer_add(svg, "%s%ld%s%ld",
                          moved    ? "l"
                          : dx < 0 ? ""
                                   : " ",
                          dx, dy < 0 ? "" : " ", dy);
        moved = type == CAIRO_PATH_MOVE_TO;
        last_x += dx;
        last_y += dy;
    }
}

void ms_svg_path(ms_buffer *svg, cairo_t *cr, ms_colour colour, double width) {
    cairo_path_t *path = cairo_copy_path_flat(cr);
    svg->failed |= path->status != CAIRO_STATUS_SUCCESS;
    if (path->num_data > 0) {
        ms_buffer_add(svg, "<path");
        add_colour(svg, width > 0 ? "stroke" : "fill", colour);
        if (width > 0)
            ms_buffer_add(svg, " stroke-width=\"%g\"", UNITS * width);
        ms_buffer_add(svg, " d=\"");
        add_outline(svg, cr, path);
        ms_buffer_add(svg, "\"/>\n");
    }
    cairo_path_destroy(path);
}

static void add_text(ms_buffer *svg, const char *text, double x, double y, ms_lettering style) {
    ms_buffer_add(svg, "<text x=\"%ld\" y=\"%ld\" font-size=\"%ld\"%s", units(x), units(y),
                  units(style.size), style.bold ? " font-weight=\"bold\"" : "");
    if (style.anchor > 0)
        ms_buffer_add(svg, " text-anchor=\"%s\"", style.anchor < 1 ? "middle" : "end");
    if (style.angle != 0)
        ms_buffer_add(svg, " transform=\"rotate(%.1f %ld %ld)\"", style.angle * 180 / M_PI,
                      units(x), units(y));
    if (style.halo) {
        add_colour(svg, "stroke", (ms_colour){1, 1, 1, MS_HALO_OPACITY});
        ms_buffer_add(svg, " stroke-width=\"%ld\" aria-hidden=\"true\"",
                      units(MS_HALO_WIDTH * style.size));
    } else {
        add_colour(svg, "fill", ms_grey(style.grey));
    }
    ms_buffer_add(svg, ">");
    add_escaped(svg, text);
    ms_buffer_add(svg, "</text>\n");
}

void ms_svg_text(ms_buffer *svg, cairo_t *cr, const char *text, double x, double y,
                 ms_lettering style) {
    cairo_user_to_device(cr, &x, &y);
    if (style.halo)
        add_text(svg, text, x, y, style);
    style.halo = false;
    add_text(svg, text, x, y, style);
}

char *ms_svg_document(const ms_buffer *body, double width, double height, const char *title) {
    ms_buffer svg = {.failed = body->failed};
    ms_buffer_add(&svg,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%gpt\" height=\"%gpt\" "
                  "viewBox=\"0 0 %ld %ld\" style=\"max-width:100%%;height:auto\" "
                  "font-family=\"DejaVu Sans,Helvetica,Arial,sans-serif\" fill=\"none\" "
                  "fill-rule=\"evenodd\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n"
                  "<title>",
                  width, height, units(width), units(height));
    add_escaped(&svg, title);
    ms_buffer_add(&svg, "</title>\n<rect width=\"%ld\" height=\"%ld\" fill=\"#fff\"/>\n%s</svg>\n",
                  units(width), units(height), body->text ? body->text : "");
    return ms_buffer_take(&svg);
}
