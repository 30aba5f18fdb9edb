#include "plot/view.h"

#include "core/angle.h"
#include "core/error.h"

#include <stdlib.h>

void view_walk(const modster_region *region, point_handler *handle, void *data) {
    modster_region_path path;
    for (size_t p = 0; modster_region_path_at(region, p, &path); p++) {
        handle(&path, true, path.lon[0], path.lat[0], data);
        for (size_t i = 1; i < path.count; i++) {
            double east = path.lon[i] - path.lon[i - 1], north = path.lat[i] - path.lat[i - 1];
            int pieces =
                path.kind == MODSTER_POINTS ? 1 : 1 + (int)(hypot(east, north) / (0.5 * MS_DEGREE));
            for (int k = pieces - 1; k >= 0; k--)
                handle(&path, false, path.lon[i] - east * k / pieces,
                       path.lat[i] - north * k / pieces, data);
        }
    }
}

typedef struct extent {
    const subject *subject;
    double west, south, east, north;
} extent;

static void widen(const modster_region_path *path, bool first, double lon, double lat, void *data) {
    (void)path, (void)first;
    extent *e = data;
    const modster_params *p = e->subject->params;
    double x, y;
    /* Far out, a world's outline runs off to infinity. */
    if (modster_forward(e->subject->map, remainder(lon, 2 * M_PI), lat, &x, &y) != MODSTER_OK ||
        hypot(x - p->x_0, y - p->y_0) > 3 * p->a * p->k_0)
        return;
    *e = (extent){e->subject, fmin(e->west, x), fmin(e->south, y), fmax(e->east, x),
                  fmax(e->north, y)};
}

static void fill_grid(view *v) {
    v->cell = 2;
    v->columns = (int)ceil(v->width / v->cell) + 2;
    v->rows = (int)ceil(v->height / v->cell) + 2;
    v->scale = (malloc((size_t)v->columns * (size_t)v->rows * sizeof *v->scale));
    v->inked = (calloc((size_t)v->columns * (size_t)v->rows, sizeof(bool)));
    v->seen = (modster_bounds){M_PI, M_PI_2, -M_PI, -M_PI_2};
    for (int row = 0; row < v->rows; row++) {
        for (int column = 0; column < v->columns; column++) {
            double lon, lat, convergence, *scale = &v->scale[(size_t)row * v->columns + column];
            modster_inverse(v->subject->map, v->x + (column - 0.5) * v->cell * v->metres,
                            v->y - (row - 0.5) * v->cell * v->metres, &lon, &lat);
            if (modster_factors(v->subject->map, lon, lat, scale, &convergence) != MODSTER_OK)
                continue; /* the scale is now HUGE_VAL */
            double lambda = remainder(lon - v->subject->params->lon_0, 2 * M_PI);
            v->seen = (modster_bounds){fmin(v->seen.west, lambda), fmin(v->seen.south, lat),
                                       fmax(v->seen.east, lambda), fmax(v->seen.north, lat)};
        }
    }
}

view view_of(const subject *s, double left, double top, double width) {
    const modster_params *p = s->params;
    double reach = s->radius * p->k_0 * (p->order ? hypot(p->A[1], p->B[1]) : 1);
    extent e = {s, p->x_0 - reach, p->y_0 - reach, p->x_0 + reach, p->y_0 + reach};
    if (s->region) {
        e = (extent){s, HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
        view_walk(s->region, widen, &e);
        if (e.west > e.east)
            return (view){0};
    }
    double border = 0.07 * fmax(fmax(e.east - e.west, e.north - e.south), 1e-4 * p->a);
    double across = e.east - e.west + 2 * border, down = e.north - e.south + 2 * border;
    view v = {.subject = s, .left = left, .top = top, .width = width};
    v.height = round(width * fmax(0.5, fmin(1.15, down / across)));
    v.metres = fmax(across / v.width, down / v.height);
    v.x = (e.west + e.east - v.width * v.metres) / 2;
    v.y = (e.south + e.north + v.height * v.metres) / 2;
    fill_grid(&v);
    return v;
}

void view_free(view *v) {
    free(v->scale);
    free(v->inked);
}

size_t view_cell(const view *v, double x, double y) {
    return ((size_t)((y - v->top) / v->cell) + 1) * (size_t)v->columns +
           (size_t)((x - v->left) / v->cell) + 1;
}

bool view_place(const view *v, double lon, double lat, double *x, double *y) {
    bool shown =
        modster_forward(v->subject->map, remainder(lon, 2 * M_PI), lat, x, y) == MODSTER_OK;
    *x = v->left + (*x - v->x) / v->metres;
    *y = v->top + (v->y - *y) / v->metres;
    return shown && view_holds(v, *x, *y, -2e4); /* cairo's coordinates are fixed-point */
}

bool view_holds(const view *v, double x, double y, double inset) {
    return x >= v->left + inset && x <= v->left + v->width - inset && y >= v->top + inset &&
           y <= v->top + v->height - inset;
}
