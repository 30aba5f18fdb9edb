#include "plot/view.h"

#include "core/angle.h"

#include <string.h>

enum { SAMPLES = 600 };

typedef struct line {
    bool meridian;
    double degrees;  /* its longitude or latitude */
    double from, to; /* its run in the other, in radians */
} line;

/* For each edge of the frame, as [meridians][far side], the points along it that have a label. */
typedef bool taken[2][2][1024];

typedef void line_handler(cairo_t *cr, const view *v, line l, taken *edges);

/* A round interval that gives at most `most` lines. */
static double interval(double span, int most) {
    static const double round_ones[] = {30, 20, 15, 10, 5, 2, 1};
    double step = 30;
    for (size_t i = 1; i < 7 && span / round_ones[i] <= most; i++)
        step = round_ones[i];
    for (int i = 0; step <= 1 && span / (step / (i % 3 == 1 ? 2.5 : 2)) <= most && i < 20; i++)
        step /= i % 3 == 1 ? 2.5 : 2;
    return step;
}

static void each_line(cairo_t *cr, const view *v, line_handler *handle) {
    taken edges = {0};
    modster_bounds b = v->seen;
    double lon_0 = v->subject->params->lon_0;
    bool circles = b.east - b.west > 350 * MS_DEGREE;
    double west = lon_0 + (circles ? -M_PI : b.west), east = lon_0 + (circles ? M_PI : b.east);
    double across = interval((east - west) / MS_DEGREE, 12);
    double up = interval((b.north - b.south) / MS_DEGREE, 9);
    double last = (90 - up / 2) * MS_DEGREE; /* meridians stop short of the crowd at a pole */
    for (int i = (int)ceil(west / MS_DEGREE / across); i * across * MS_DEGREE < east - 1e-9; i++)
        handle(cr, v, (line){true, i * across, fmax(b.south, -last), fmin(b.north, last)}, &edges);
    for (int i = (int)ceil(b.south / MS_DEGREE / up); i * up * MS_DEGREE < b.north; i++)
        handle(cr, v, (line){false, i * up, west, east}, &edges);
}

static bool point_of(const view *v, line l, int i, double *x, double *y) {
    double run = l.from + (l.to - l.from) * i / SAMPLES, fixed = l.degrees * MS_DEGREE;
    return view_place(v, l.meridian ? fixed : run, l.meridian ? run : fixed, x, y);
}

static void trace(cairo_t *cr, const view *v, line l, taken *edges) {
    (void)edges;
    double x, y, last_x = HUGE_VAL, last_y = HUGE_VAL;
    for (int i = 0; i <= SAMPLES; i++) {
        bool shown = point_of(v, l, i, &x, &y);
        if (shown)
            (hypot(x - last_x, y - last_y) < 50 ? cairo_line_to : cairo_move_to)(cr, x, y);
        last_x = shown ? x : HUGE_VAL;
        last_y = y;
    }
}

void draw_graticule(cairo_t *cr, const view *v) {
    each_line(cr, v, trace);
    cairo_set_source_rgba(cr, 0.2, 0.2, 0.2, 0.35);
    cairo_set_line_width(cr, 0.3);
    cairo_stroke(cr);
}

/* Meridians are named at the top and bottom, parallels at the sides, where they cross steeply. */
static bool label_crossing(cairo_t *cr, const view *v, line l, const char *text, const double *a,
                           const double *b, taken *edges) {
    int across = l.meridian, along = !l.meridian;
    const double low[2] = {v->left, v->top}, size[2] = {v->width, v->height};
    for (int far = 0; far < 2; far++) {
        double edge = low[across] + far * size[across], rise = b[across] - a[across];
        double t = (edge - a[across]) / rise, place = a[along] + t * (b[along] - a[along]);
        if (!(t >= 0 && t < 1 && fabs(rise) > 0.4 * fabs(b[along] - a[along]) &&
              place > low[along] + 4 && place < low[along] + size[along] - 4))
            continue;
        bool *spot = &(*edges)[across][far][(int)place];
        int reach = l.meridian ? 27 : 9;
        if (*spot)
            return true;
        memset(spot - reach, true, 2 * (size_t)reach + 1);
        double out = edge + (far ? 1 : -1) * (l.meridian ? 7 : 3);
        canvas_text(cr, text, l.meridian ? place : out, l.meridian ? out : place,
                    (lettering){.size = 6.5, .anchor = l.meridian ? 0.5 : !far, .grey = 0.3});
        return true;
    }
    return false;
}

static void label(cairo_t *cr, const view *v, line l, taken *edges) {
    double degrees = remainder(l.degrees, 360), a[2], b[2];
    const char *side = degrees == 0 || fabs(degrees) == 180 ? ""
                       : l.meridian                         ? (degrees > 0 ? "E" : "W")
                                                            : (degrees > 0 ? "N" : "S");
    char text[32];
    snprintf(text, sizeof text, "%.8g\u00b0%s", fabs(degrees), side);
    bool named = false;
    for (int i = 0; i < SAMPLES; i++)
        if (point_of(v, l, i, &a[0], &a[1]) && point_of(v, l, i + 1, &b[0], &b[1]) &&
            hypot(b[0] - a[0], b[1] - a[1]) < 50)
            named |= label_crossing(cr, v, l, text, a, b, edges);
    /* A parallel that closes inside the frame is named on itself. */
    if (named || l.meridian || l.to - l.from <= 6 ||
        !point_of(v, l, SAMPLES / 2 + 25, &a[0], &a[1]) || !view_holds(v, a[0], a[1], 14))
        return;
    canvas_text(cr, text, a[0], a[1],
                (lettering){.size = 6.5, .anchor = 0.5, .grey = 0.3, .halo = true});
    for (int dx = -13; dx <= 13; dx++)
        for (int dy = -6; dy <= 6; dy++)
            v->inked[view_cell(v, a[0] + dx, a[1] + dy)] = true;
}

void draw_graticule_labels(cairo_t *cr, const view *v) {
    each_line(cr, v, label);
}
