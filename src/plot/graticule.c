#include "plot/graticule.h"

#include "core/angle.h"
#include "plot/pen.h"

enum { SAMPLES = 500, MOST_LINES = 40, JUMP = 40 };

/* The meridians, or the parallels: multiples of a step, in degrees. */
typedef struct family {
    bool meridians;
    double step;
    long long first, last;
    double from, to; /* the run of each line in the other coordinate, in degrees */
} family;

typedef struct line {
    double x[SAMPLES + 1], y[SAMPLES + 1];
} line;

/* The least round interval that is not below a number of degrees, up to 30. */
static double round_interval(double degrees) {
    static const double sixtieths[] = {1, 2, 5, 10, 15, 30};
    if (degrees * 3600 < 1)
        return ms_round_up(fmax(degrees * 3600, 1e-3)) / 3600;
    for (int unit = 3600; unit >= 1; unit /= 60)
        for (size_t i = 0; i < sizeof sixtieths / sizeof *sixtieths; i++)
            if (sixtieths[i] / unit >= degrees)
                return sixtieths[i] / unit;
    return 30;
}

static family family_of(bool meridians, double low, double high, double least_step) {
    double step = round_interval(fmax(least_step, (high - low) / (MOST_LINES - 1)));
    return (family){meridians, step, llround(ceil(low / step)),
                    .last = llround(ceil(high / step)) - 1};
}

static void choose_families(const ms_panel *p, family families[2]) {
    const ms_lattice *l = &p->view->lattice;
    const ms_footprint *f = &p->subject->footprint;
    double west = 180, east = -180, south = 90, north = -90, cosine = 0, count = 0;
    for (size_t i = 0; i < l->count; i++) {
        if (isnan(l->lat[i]))
            continue;
        double lon = remainder(l->lon[i] - f->lon_0, 2 * M_PI) / MS_DEGREE;
        west = fmin(west, lon);
        east = fmax(east, lon);
        south = fmin(south, l->lat[i] / MS_DEGREE);
        north = fmax(north, l->lat[i] / MS_DEGREE);
        cosine += cos(l->lat[i]);
        count++;
    }
    bool round_the_globe = east - west > 350;
    west = round_the_globe ? -180 : west + f->lon_0 / MS_DEGREE;
    east = round_the_globe ? 180 : east + f->lon_0 / MS_DEGREE;
    double apart = 56 * p->view->metres / f->a / MS_DEGREE;
    families[0] = family_of(true, west, east, round_the_globe ? 30 : apart * count / cosine);
    families[1] = family_of(false, south, north, 0.85 * apart);

    /* Meridians stop short of the crowd at a pole, unless the map spreads them there. */
    double end = 90 - (f->radius > M_PI_2 ? 1e-3 : families[1].step / 4);
    double over = fmin(1, (north - south) / 100);
    families[0].from = fmax(south - over, -end);
    families[0].to = fmin(north + over, end);
    families[1].from = west;
    families[1].to = east;
}

static void place_line(const ms_panel *p, const family *f, long long index, line *l) {
    for (int i = 0; i <= SAMPLES; i++) {
        double run = (f->from + (f->to - f->from) * i / SAMPLES) * MS_DEGREE;
        double fixed = (double)index * f->step * MS_DEGREE;
        l->x[i] = f->meridians ? fixed : run;
        l->y[i] = f->meridians ? run : fixed;
    }
    ms_view_place(p->view, SAMPLES + 1, l->x, l->y);
}

static bool is_joined(const line *l, int i) {
    return i > 0 && hypot(l->x[i] - l->x[i - 1], l->y[i] - l->y[i - 1]) < JUMP;
}

void ms_draw_graticule(ms_panel *p) {
    family families[2];
    choose_families(p, families);
    ms_pen pen = ms_pen_in(p->canvas->cr, p->view->size);
    for (const family *f = families; f < families + 2; f++) {
        for (long long index = f->first; index <= f->last; index++) {
            line l;
            place_line(p, f, index, &l);
            for (int i = 0; i <= SAMPLES; i++) {
                if (!is_joined(&l, i))
                    ms_pen_lift(&pen);
                ms_pen_to(&pen, (ms_xy){l.x[i], l.y[i]});
            }
        }
    }
    ms_pen_lift(&pen);
    ms_canvas_stroke(p->canvas, (ms_colour){0.2, 0.2, 0.2, 0.3}, 0.3);
}

static const ms_lettering name_style = {.size = 6.2, .grey = 0.3};

/* Names a line wherever it crosses the top or the bottom, or else a side, steeply enough. */
static bool name_at_edges(ms_panel *p, const line *l, const char *text, bool sides) {
    const double *across = sides ? l->x : l->y, *along = sides ? l->y : l->x;
    ms_xy size = sides ? p->view->size : (ms_xy){p->view->size.y, p->view->size.x};
    double half = ms_canvas_text_width(p->canvas, text, name_style) / 2;
    bool named = false;
    for (int i = 1; i <= SAMPLES; i++) {
        double rise = across[i] - across[i - 1], run = along[i] - along[i - 1];
        for (int far = 0; far < 2 && is_joined(l, i); far++) {
            double t = (far * size.x - across[i - 1]) / rise, place = along[i - 1] + t * run;
            if (!(t >= 0 && t < 1 && fabs(rise) > 0.4 * fabs(run)) || place < half - 2 ||
                place > size.y - half + 2)
                continue;
            double out = far ? size.x + 7 : -7;
            ms_lettering style = name_style;
            style.angle = sides ? -M_PI_2 : 0;
            if (!ms_panel_label(p, text, sides ? (ms_xy){out, place} : (ms_xy){place, out}, style,
                                0))
                continue;
            named = true;
            cairo_move_to(p->canvas->cr, sides ? far * size.x : place,
                          sides ? place : far * size.x);
            cairo_rel_line_to(p->canvas->cr, sides ? 4 * far - 2 : 0, sides ? 0 : 4 * far - 2);
            ms_canvas_stroke(p->canvas, ms_grey(0.15), 0.4);
        }
    }
    return named;
}

/* A line that stays inside the frame is named on itself: a parallel between two meridians. */
static bool name_on_line(ms_panel *p, const family *f, const line *l, const char *text) {
    ms_lettering style = name_style;
    style.halo = true;
    for (int k = 0; k < SAMPLES; k++) {
        int i = (SAMPLES / 2 + SAMPLES / 24 + k * (f->meridians ? 1 : SAMPLES / 12)) % SAMPLES;
        ms_xy at = {l->x[i], l->y[i]};
        if (!is_joined(l, i) || !ms_view_holds(p->view, at, 24))
            continue;
        style.angle = atan((l->y[i] - l->y[i - 1]) / (l->x[i] - l->x[i - 1]));
        if (!isnan(style.angle) && ms_panel_label(p, text, at, style, MS_INK))
            return true;
    }
    return false;
}

/*
 * Meridians have first call on the top and bottom, and parallels on the sides. Lines that are then
 * nameless take the other edges, and last a place on themselves. About a pole, the meridians have
 * all four edges.
 */
void ms_draw_graticule_labels(ms_panel *p) {
    family families[2];
    choose_families(p, families);
    bool polar = families[1].to - families[1].from == 360 && p->subject->footprint.radius < M_PI_2;
    bool named[2][MOST_LINES] = {0};
    for (int pass = 0; pass < 3; pass++) {
        for (const family *f = families; f < families + 2; f++) {
            for (long long i = 0; i <= f->last - f->first && i < MOST_LINES; i++) {
                bool *done = &named[f->meridians][i];
                if (*done)
                    continue;
                line l;
                place_line(p, f, f->first + i, &l);
                ms_numeral name =
                    ms_angle_numeral((double)(f->first + i) * f->step, f->step, f->meridians);
                if (pass == 2 || (pass == 0 && polar && !f->meridians))
                    *done = name_on_line(p, f, &l, name.text);
                else
                    *done = name_at_edges(p, &l, name.text, f->meridians == pass);
                if (pass == 0 && polar && f->meridians)
                    *done |= name_at_edges(p, &l, name.text, true);
            }
        }
    }
}
