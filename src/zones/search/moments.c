#include "zones/search/moments.h"

#include "core/angle.h"

#include <string.h>

/* A polynomial's columns go on with the higher powers of z after Y, and end with its KNOWN. */
enum { ONE, X, Y, REAL_2, IMAGINARY_2, KNOWN, PSI, CONIC_KNOWN, STANDARD_COLUMNS };

static int at(int row, int column) { /* for column <= row */
    return row * (row + 1) / 2 + column;
}

static bool is_standard(const ms_model *model) {
    return model->maps.transverse || model->maps.conic || model->maps.oblique;
}

void ms_model_init(const ms_chart *chart, ms_repertoire maps, ms_model *model) {
    *model = (ms_model){.maps = maps, .chart = chart};
    int columns = 2 * maps.degree + 2;
    model->columns = is_standard(model)          ? STANDARD_COLUMNS
                     : columns < 4               ? 4
                     : columns > MS_MOST_COLUMNS ? MS_MOST_COLUMNS
                                                 : columns;
    model->moments = at(model->columns, 0);
    for (int i = 0; i < MS_DIRECTIONS; i++) {
        model->direction[i][0] = cos(M_PI * i / MS_DIRECTIONS);
        model->direction[i][1] = sin(M_PI * i / MS_DIRECTIONS);
    }
    double from_pole = ms_chart_radius(M_PI_2 - fabs(chart->lat_0));
    model->pole_y = copysign(from_pole, chart->lat_0) / chart->radius;
}

static double isometric(double es, double lat) {
    return asinh(tan(lat)) - sqrt(es) * atanh(sqrt(es) * sin(lat));
}

static double ln_m(double es, double lat) {
    return log(cos(lat)) - log1p(-es * sin(lat) * sin(lat)) / 2;
}

void ms_model_columns(const ms_model *model, const ms_sample *sample, double *column) {
    const ms_chart *chart = model->chart;
    double x, y;
    ms_chart_forward(chart, sample->lon, sample->lat, &x, &y);
    int known = is_standard(model) ? KNOWN : model->columns - 1;
    column[ONE] = 1;
    column[known] = 1e6 * (sample->ground + (x * x + y * y) / 4);
    column[X] = x / chart->radius;
    column[Y] = y / chart->radius;
    for (int i = REAL_2; i < known; i += 2) {
        column[i] = column[i - 2] * column[X] - column[i - 1] * column[Y];
        column[i + 1] = column[i - 2] * column[Y] + column[i - 1] * column[X];
    }
    if (!is_standard(model))
        return;
    /* The cone that touches at the chart's centre keeps the known part small. */
    double lat = fmax(-1.57, fmin(1.57, sample->lat)), lat_0 = fmax(-1.5, fmin(1.5, chart->lat_0));
    double psi = isometric(chart->es, lat) - isometric(chart->es, lat_0);
    column[PSI] = psi / chart->radius;
    column[CONIC_KNOWN] =
        1e6 * (sample->ground + ln_m(chart->es, lat_0) - ln_m(chart->es, lat) - sin(lat_0) * psi);
}

void ms_moments_add(const ms_model *model, const double *column, double weight, double *moments) {
    for (int row = 0; row < model->columns; row++)
        for (int i = 0; i <= row; i++)
            *moments++ += weight * column[row] * column[i];
}

/* The sum of the products of two columns, each less its mean. */
static double central(const double *moments, int row, int column) {
    return moments[at(row, column)] - moments[at(row, ONE)] * moments[at(column, ONE)] / *moments;
}

double ms_moments_inertia(const double *moments) {
    return *moments > 0 ? central(moments, X, X) + central(moments, Y, Y) : 0;
}

/* Gauss's elimination. A column that the others all but make up is left out. */
static double fit_polynomial(int columns, const double *moments, double *factor) {
    double a[MS_MOST_MOMENTS] = {0}, inverse[MS_MOST_COLUMNS] = {0};
    int known = columns - 1;
    memcpy(a, moments, sizeof *a * (size_t)at(columns, 0));
    for (int k = 0; k < known; k++) {
        inverse[k] = a[at(k, k)] > 1e-12 * moments[at(k, k)] ? 1 / a[at(k, k)] : 0;
        for (int row = k + 1; row < columns; row++)
            for (int i = k + 1; i <= row; i++)
                a[at(row, i)] -= a[at(row, k)] * inverse[k] * a[at(i, k)];
    }
    factor[known] = 1;
    for (int k = known - 1; k >= 0; k--)
        for (int row = k + 1; row < columns; row++)
            factor[k] -= a[at(row, k)] * inverse[k] * factor[row];
    return a[at(known, known)];
}

typedef struct cylinder {
    double c[KNOWN + 1][KNOWN + 1]; /* the central sums */
    double curvature;               /* the size of the factor of z^2 */
    double squares, cosine, sine, slope;
} cylinder;

/* With u = x cos t + y sin t, u^2 / 2 is |z|^2 / 4 + Re(z^2 exp(-2 i t)) / 4. */
static double try_direction(cylinder *best, double cosine, double sine) {
    double(*c)[KNOWN + 1] = best->c;
    double p = best->curvature * (cosine * cosine - sine * sine);
    double q = best->curvature * 2 * cosine * sine;
    double rr = c[KNOWN][KNOWN] + 2 * (p * c[KNOWN][REAL_2] + q * c[KNOWN][IMAGINARY_2]) +
                p * p * c[REAL_2][REAL_2] + 2 * p * q * c[IMAGINARY_2][REAL_2] +
                q * q * c[IMAGINARY_2][IMAGINARY_2];
    double ru = cosine * (c[KNOWN][X] + p * c[REAL_2][X] + q * c[IMAGINARY_2][X]) +
                sine * (c[KNOWN][Y] + p * c[REAL_2][Y] + q * c[IMAGINARY_2][Y]);
    double uu = cosine * cosine * c[X][X] + 2 * cosine * sine * c[Y][X] + sine * sine * c[Y][Y];
    double slope = uu > 0 ? -ru / uu : 0, squares = rr + slope * ru;
    if (squares < best->squares) {
        best->squares = squares;
        best->cosine = cosine;
        best->sine = sine;
        best->slope = slope;
    }
    return squares;
}

/* A coarse fan of directions, and then ever smaller steps to either side of the best. */
static void try_oblique(const ms_model *model, cylinder *best) {
    enum { COARSE = MS_DIRECTIONS / 15 };
    int chosen = 0;
    double least = HUGE_VAL;
    for (int step = COARSE; step > 0; step /= 2) {
        int first = step == COARSE ? 0 : chosen - step + MS_DIRECTIONS;
        int stride = step == COARSE ? step : 2 * step;
        for (int k = 0; k < (step == COARSE ? MS_DIRECTIONS / COARSE : 2); k++) {
            int i = (first + k * stride) % MS_DIRECTIONS;
            double squares = try_direction(best, model->direction[i][0], model->direction[i][1]);
            chosen = squares < least ? i : chosen;
            least = squares < least ? squares : least;
        }
    }
}

static double fit_cylinder(const ms_model *model, const double *moments, double *factor) {
    cylinder best = {.curvature = 1e6 * model->chart->radius * model->chart->radius / 4,
                     .squares = HUGE_VAL};
    for (int row = X; row <= KNOWN; row++)
        for (int i = X; i <= row; i++)
            best.c[row][i] = central(moments, row, i);
    if (model->maps.oblique) {
        try_oblique(model, &best);
    } else { /* the central line points to the pole */
        double x = moments[at(X, ONE)] / *moments;
        double y = moments[at(Y, ONE)] / *moments - model->pole_y, far = sqrt(x * x + y * y);
        try_direction(&best, far > 0 ? y / far : 1, far > 0 ? -x / far : 0);
    }
    factor[X] = best.slope * best.cosine;
    factor[Y] = best.slope * best.sine;
    factor[REAL_2] = best.curvature * (best.cosine * best.cosine - best.sine * best.sine);
    factor[IMAGINARY_2] = best.curvature * 2 * best.cosine * best.sine;
    factor[KNOWN] = 1;
    return best.squares;
}

static double fit_standard(const ms_model *model, const double *moments, double *factor) {
    double least = model->maps.transverse || model->maps.oblique
                       ? fit_cylinder(model, moments, factor)
                       : HUGE_VAL;
    double pp = central(moments, PSI, PSI), rp = central(moments, CONIC_KNOWN, PSI);
    double slope = pp > 0 ? -rp / pp : 0;
    double squares = central(moments, CONIC_KNOWN, CONIC_KNOWN) + slope * rp;
    if (model->maps.conic && squares < least) {
        least = squares;
        memset(factor, 0, STANDARD_COLUMNS * sizeof *factor);
        factor[PSI] = slope;
        factor[CONIC_KNOWN] = 1;
    }
    for (int i = X; i < STANDARD_COLUMNS; i++)
        factor[ONE] -= factor[i] * moments[at(i, ONE)] / *moments;
    return least;
}

double ms_moments_fit(const ms_model *model, const double *moments, double *factor) {
    memset(factor, 0, (size_t)model->columns * sizeof *factor);
    if (!(*moments > 1e-12))
        return 0;
    double squares = is_standard(model) ? fit_standard(model, moments, factor)
                                        : fit_polynomial(model->columns, moments, factor);
    return squares > 0 ? squares : 0;
}
