#include "plot/contour.h"

#include "engines/gdal.h"
#include "plot/pen.h"
#include "support/array.h"

#include <math.h>

/* Values are held within LIMIT units of the level. A border at FLOOR closes every line. */
#define LIMIT 1e4
#define FLOOR (-1e10)

typedef struct collector {
    const ms_view *view;
    ms_contour contour;
    bool failed;
} collector;

static void add(collector *c, ms_xy point) {
    c->failed = c->failed || !MS_GROW(c->contour.at, c->contour.count);
    if (!c->failed)
        c->contour.at[c->contour.count++] = point;
}

/* GDAL puts a node in the middle of its cell, and the border comes before the first. */
// NOLINTNEXTLINE(readability-non-const-parameter): the type is GDAL's
static CPLErr collect(double level, int count, double *x, double *y, void *data) {
    (void)level;
    collector *c = data;
    const ms_view *v = c->view;
    for (int i = 0; i < count; i++)
        add(c, (ms_xy){fmax(0, fmin(v->size.x, (x[i] - 1.5) * v->cell.x)),
                       fmax(0, fmin(v->size.y, (y[i] - 1.5) * v->cell.y))});
    add(c, (ms_xy){NAN, NAN});
    return CE_None;
}

ms_contour ms_contour_of(ms_canvas *canvas, const ms_view *v, const double *values, double level,
                         double unit) {
    int columns = v->lattice.columns, rows = v->lattice.rows;
    double *line = malloc(((size_t)columns + 2) * sizeof *line);
    collector c = {v, .failed = false};
    GDALContourGeneratorH tracer =
        GDAL_CG_Create(columns + 2, rows + 2, FALSE, 0, -10 * FLOOR, 0, collect, &c);
    for (int row = -1; row <= rows && line && !c.failed; row++) {
        for (int column = -1; column <= columns; column++) {
            bool border = row < 0 || row == rows || column < 0 || column == columns;
            double height = border ? 0 : (*values++ - level) / unit;
            height = fabs(height) < 1e-5 ? copysign(1e-5, height) : height;
            line[column + 1] = border            ? FLOOR
                               : height > LIMIT  ? LIMIT
                               : height > -LIMIT ? height
                                                 : -LIMIT;
        }
        if (GDAL_CG_FeedLine(tracer, line) != CE_None)
            c.failed = true;
    }
    GDAL_CG_Destroy(tracer);
    canvas->failed |= c.failed || !line;
    free(line);
    return c.contour;
}

void ms_contour_area(ms_canvas *canvas, const ms_view *v, const ms_contour *contour) {
    ms_pen pen = ms_pen_in(canvas->cr, (ms_xy){v->size.x + 1, v->size.y + 1});
    for (size_t i = 0; i < contour->count; i++)
        ms_pen_to(&pen, contour->at[i]);
}

void ms_contour_lines(ms_canvas *canvas, const ms_view *v, const ms_contour *contour) {
    ms_pen pen = ms_pen_in(canvas->cr, v->size);
    for (size_t i = 0; i < contour->count; i++) {
        if (i > 0 && !ms_view_holds(v, contour->at[i - 1], 0.01) &&
            !ms_view_holds(v, contour->at[i], 0.01))
            ms_pen_lift(&pen);
        ms_pen_to(&pen, contour->at[i]);
    }
}
