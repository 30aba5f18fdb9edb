#include "plot/pen.h"

#include <math.h>

#define TOLERANCE 0.08 /* points */

ms_pen ms_pen_in(cairo_t *cr, ms_xy size) {
    return (ms_pen){cr, size, .has_last = false};
}

static void settle(ms_pen *p) {
    cairo_line_to(p->cr, p->held.x, p->held.y);
    p->anchor = p->held;
    p->reach = 0;
}

static void end_stroke(ms_pen *p) {
    if (p->drawing)
        settle(p);
    p->drawing = false;
}

void ms_pen_lift(ms_pen *p) {
    end_stroke(p);
    p->has_last = false;
}

/* Zhao and Saalfeld's sleeve: each point narrows the fan of lines that may stand for them all. */
static void extend(ms_pen *p, ms_xy to) {
    for (int attempt = 0; attempt < 2; attempt++) {
        double dx = to.x - p->anchor.x, dy = to.y - p->anchor.y, reach = hypot(dx, dy);
        double half = TOLERANCE / fmax(reach, TOLERANCE / M_PI);
        if (p->reach <= TOLERANCE) {
            p->heading = atan2(dy, dx);
            p->left = -half;
            p->right = half;
        }
        double turn = remainder(atan2(dy, dx) - p->heading, 2 * M_PI);
        if (reach >= p->reach - TOLERANCE && turn >= p->left && turn <= p->right) {
            p->left = fmax(p->left, turn - half);
            p->right = fmin(p->right, turn + half);
            p->reach = fmax(p->reach, reach);
            break;
        }
        settle(p);
    }
    p->held = to;
}

/* Narrows [*from, *to] to where start + t change is between 0 and size. */
static void clip(double start, double change, double size, double *from, double *to) {
    if (change == 0) {
        *to = start < 0 || start > size ? -1 : *to;
        return;
    }
    *from = fmax(*from, fmin(-start / change, (size - start) / change));
    *to = fmin(*to, fmax(-start / change, (size - start) / change));
}

void ms_pen_to(ms_pen *p, ms_xy point) {
    if (isnan(point.x) || isnan(point.y)) {
        ms_pen_lift(p);
        return;
    }
    ms_xy start = p->last, change = {point.x - start.x, point.y - start.y};
    double from = 0, to = p->has_last ? 1 : -1;
    p->last = point;
    p->has_last = true;
    clip(start.x, change.x, p->size.x, &from, &to);
    clip(start.y, change.y, p->size.y, &from, &to);
    if (from <= to && !p->drawing) {
        p->anchor = (ms_xy){start.x + from * change.x, start.y + from * change.y};
        p->reach = 0;
        p->drawing = true;
        cairo_move_to(p->cr, p->anchor.x, p->anchor.y);
    }
    if (from <= to)
        extend(p, (ms_xy){start.x + to * change.x, start.y + to * change.y});
    if (from > to || to < 1)
        end_stroke(p);
}
