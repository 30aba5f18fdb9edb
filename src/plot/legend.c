#include "plot/legend.h"

#include <math.h>

enum { BAR_HEIGHT = 8, ARROW = 12 };

static const ms_lettering style = {.size = 6.5, .anchor = 0.5, .grey = 0.1};

static void draw_arrow(ms_canvas *canvas, double base, double tip, double top, ms_colour colour) {
    cairo_move_to(canvas->cr, base, top);
    cairo_line_to(canvas->cr, tip, top + BAR_HEIGHT / 2.0);
    cairo_line_to(canvas->cr, base, top + BAR_HEIGHT);
    cairo_line_to(canvas->cr, base, top);
    ms_canvas_fill(canvas, colour);
    ms_canvas_stroke(canvas, ms_grey(0.15), 0.35);
}

double ms_draw_legend(ms_canvas *canvas, const ms_levels *l, double top, double width) {
    double widest = 0;
    int zero = 0;
    for (int i = 0; i < l->count; i++) {
        widest = fmax(widest, ms_canvas_text_width(canvas, ms_level_name(l, i).text, style));
        zero = l->at[i] == 0 ? i : zero;
    }
    double box = fmin(fmax(44, widest + 8), (width - fmax(widest, 2 * ARROW)) / (l->count - 1));
    double left = (width - box * (l->count - 1)) / 2, right = width - left;
    for (int tint = 1; tint < l->count; tint++)
        ms_canvas_box(canvas, (cairo_rectangle_t){left + (tint - 1) * box, top, box, BAR_HEIGHT},
                      ms_tint_colour(l, tint), 0.35);
    if (l->open[0])
        draw_arrow(canvas, left, left - ARROW, top, ms_tint_colour(l, 0));
    if (l->open[1])
        draw_arrow(canvas, right, right + ARROW, top, ms_tint_colour(l, l->count));

    /* Names that would touch go on two rows, with true scale on the upper. */
    int rows = widest + 3 > box ? 2 : 1;
    for (int i = 0; i < l->count; i++) {
        double x = left + i * box, drop = (i + zero) % rows ? 11 : 2;
        cairo_move_to(canvas->cr, x, top + BAR_HEIGHT);
        cairo_rel_line_to(canvas->cr, 0, drop);
        ms_canvas_stroke(canvas, ms_grey(0.15), 0.35);
        ms_canvas_text(canvas, ms_level_name(l, i).text, x, top + BAR_HEIGHT + drop + 5, style);
    }
    return top + BAR_HEIGHT + 3 + 9 * rows;
}
