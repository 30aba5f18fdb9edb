#include "export/stock/domain_check.h"

#include <math.h>

/* The plane is searched in square cells of this share of |z|, out to 1 degree from the antipode. */
static const double CELL = 0.015, FARTHEST = 230;

/* Under this bound on z f'', no island that the domain check lets through is too small for the
 * search. */
static const double MOST_BEND = 12;

/* The bounds on f' that are tried, as shares of its usual value. */
static const double slope_bounds[] = {0.3, 0.5, 0.7, 0.9, 1.3};

enum { CHOICES = sizeof slope_bounds / sizeof *slope_bounds };

typedef struct search {
    const ms_map_parts *parts;
    ms_series slope, bend; /* f'/c - 1 and z f''/c, where c is the usual value of f' */
    double nearest;        /* where the search starts */
    struct choice {
        double bend_bound, reach;
        size_t merit, cells; /* for the checkpoints that it holds; how many cells it holds */
    } choice[CHOICES];
} search;

static double size(double complex z) {
    return fmax(fabs(creal(z)), fabs(cimag(z)));
}

static void start(search *s, const ms_map_parts *parts, const ms_area *area) {
    *s = (search){parts, ms_series_derivative(&parts->f), .nearest = 1e-8};
    double complex first = s->slope.c[0];
    double low[2] = {1, 0}, high[2] = {1, 0};
    for (size_t i = 0; i < area->count; i++) {
        if (area->at[i].need == MS_OPTIONAL)
            continue;
        double complex z = ms_base_forward(parts, area->at[i].lon, area->at[i].lat);
        double complex ratio = ms_series_at(&s->slope, z) / first;
        for (int part = 0; part < 2; part++) {
            low[part] = fmin(low[part], part ? cimag(ratio) : creal(ratio));
            high[part] = fmax(high[part], part ? cimag(ratio) : creal(ratio));
        }
        s->nearest = fmax(s->nearest, cabs(z) / 100);
    }
    double complex usual = first * CMPLX(low[0] + high[0], low[1] + high[1]) / 2;
    s->bend.degree = s->slope.degree;
    for (int j = 0; j <= s->slope.degree; j++) {
        s->slope.c[j] /= usual;
        s->bend.c[j] = j * s->slope.c[j];
    }
    s->slope.c[0] -= 1;
    for (int k = 0; k < CHOICES; k++)
        s->choice[k] = (struct choice){MOST_BEND, .reach = s->nearest};
}

/* A point beyond the radius is no matter: another step refuses it. */
static bool is_within_radius(const ms_map_parts *parts, double complex z) {
    return parts->scale * cabs(ms_series_at(&parts->f, z)) <= (1 + 4 * CELL) * parts->radius;
}

static bool is_off_sheet(const ms_map_parts *parts, double complex z) {
    double lon, lat, x, y;
    return ms_base_inverse(parts, z, &lon, &lat) &&
           modster_forward(parts->sheet, lon, lat, &x, &y) != MODSTER_OK;
}

/* Both tests vary across a cell, so each bound keeps clear of what the cell's middle has. */
static void shut_out(search *s, double complex z, double slope, double bend) {
    if (bend > 2 * MOST_BEND || !is_off_sheet(s->parts, z))
        return;
    for (int k = 0; k < CHOICES; k++)
        if (slope < slope_bounds[k] + 1.5 * CELL * bend)
            s->choice[k].bend_bound = fmin(s->choice[k].bend_bound, 0.75 * bend);
}

static void count_cell(search *s, double complex z, double slope, double bend) {
    for (int k = 0; k < CHOICES; k++)
        if (slope < slope_bounds[k] && bend < s->choice[k].bend_bound) {
            s->choice[k].cells++;
            s->choice[k].reach = fmax(s->choice[k].reach, (1 + 4 * CELL) * size(z));
        }
}

static void visit_cells(search *s, void (*visit)(search *, double complex, double, double)) {
    const int spokes = (int)(2 * M_PI / CELL), circles = (int)(log(FARTHEST / s->nearest) / CELL);
    const double complex turn = cexp(CMPLX(0, 2 * M_PI / spokes));
    for (int circle = 0; circle < circles; circle++) {
        double complex z = s->nearest * exp(circle * CELL);
        for (int spoke = 0; spoke < spokes; spoke++, z *= turn) {
            double slope = size(ms_series_at(&s->slope, z));
            if (slope < slope_bounds[CHOICES - 1] + 0.5 && is_within_radius(s->parts, z))
                visit(s, z, slope, size(ms_series_at(&s->bend, z)));
        }
    }
}

static void count_checkpoints(search *s, const ms_area *area) {
    for (size_t i = 0; i < area->count; i++) {
        double complex z = ms_base_forward(s->parts, area->at[i].lon, area->at[i].lat);
        double slope = size(ms_series_at(&s->slope, z)), bend = size(ms_series_at(&s->bend, z));
        size_t merit = area->at[i].need == MS_NEEDED ? area->count : area->at[i].need == MS_WELCOME;
        for (int k = 0; k < CHOICES; k++)
            if (slope < slope_bounds[k] && bend < s->choice[k].bend_bound)
                s->choice[k].merit += merit;
    }
}

static ms_series times(ms_series f, double factor) {
    for (int j = 0; j <= f.degree; j++)
        f.c[j] *= factor;
    return f;
}

ms_domain_check ms_domain_check_for(const ms_map_parts *parts, const ms_area *area) {
    search s;
    start(&s, parts, area);
    visit_cells(&s, shut_out);
    visit_cells(&s, count_cell);
    count_checkpoints(&s, area);
    const struct choice *best = s.choice;
    for (const struct choice *c = s.choice; c < s.choice + CHOICES; c++)
        if (c->merit > best->merit || (c->merit == best->merit && c->cells > best->cells))
            best = c;
    double unit = pow(10, floor(log10(best->reach)) - 2), range = unit * ceil(best->reach / unit);
    return (ms_domain_check){range,
                             {times(s.slope, range / slope_bounds[best - s.choice]),
                              times(s.bend, range / fmax(best->bend_bound, 1e-9))}};
}
