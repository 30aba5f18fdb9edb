#include "plot/levels.h"

#include "support/array.h"

#include <math.h>

enum { MOST_TINTS = 12, MOST_GRADES = 7 };

/* Finer than this, a numerical scale factor is noise. */
#define LEAST_STEP 1e-9

size_t ms_sort_finite(double *values, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (isfinite(values[i]))
            values[kept++] = values[i];
    ms_sort_numbers(values, kept);
    return kept;
}

double ms_round_up(double value) {
    double unit = pow(10, floor(log10(value))), lead = value / unit * (1 - 1e-9);
    return unit * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 2.5 ? 2.5 : lead <= 5 ? 5 : 10);
}

static double quantile(ms_spread s, double share) {
    return s.value[(size_t)(share * (double)(s.count - 1))];
}

typedef struct range {
    double low, high;
} range;

/* The whole range, unless a few peaks or a run towards infinity would leave the rest one tint. */
static range telling_range(ms_spread s, bool on_ground) {
    double tail = on_ground ? 0.005 : 0;
    range r = {quantile(s, tail), quantile(s, 1 - tail)};
    double middle = quantile(s, 0.5), usual = quantile(s, 0.8) - r.low;
    if (!on_ground && r.high - r.low > 8 * usual && r.high > 0.01)
        r.high = fmax(r.low + 2 * usual, middle);
    return r;
}

static double reach_of(range r) {
    return fmax(fmax(-r.low, r.high), LEAST_STEP);
}

/* How far from true scale one must go to take in a share of the values. */
static double core_reach(ms_spread s, double share) {
    double least = HUGE_VAL;
    for (int i = 0; i <= 50; i++) {
        double start = (1 - share) * i / 50;
        least = fmin(least, reach_of((range){quantile(s, start), quantile(s, start + share)}));
    }
    return least;
}

static void space_evenly(ms_levels *l, range r) {
    l->step = ms_round_up(fmax((r.high - r.low) / MOST_TINTS, LEAST_STEP * (1 + fabs(r.high))));
    l->slack = l->step / 500;
    double first = floor((r.low + l->slack) / l->step),
           last = fmax(ceil((r.high - l->slack) / l->step), first + 1);
    while (first + l->count <= last && l->count < MS_MAX_LEVELS) {
        l->at[l->count] = fmax(-1, (first + l->count) * l->step);
        l->count++;
    }
}

/* Round values from the first that is past the reach, down to `finest`. Returns how many. */
static int grades(double reach, double finest, double grade[MOST_GRADES]) {
    static const double series[3][3] = {{1, 2, 5}, {1, 3}, {1}};
    int kind = reach < 40 * finest ? 0 : reach < 400 * finest ? 1 : 2, each = 3 - kind, count = 0;
    for (int i = each * 30; i >= 0 && count < MOST_GRADES; i--) {
        int decade = i / each, lower = (i + each - 1) / each - 1;
        double value = series[kind][i % each] * pow(10, decade) * LEAST_STEP;
        double next = series[kind][(i + each - 1) % each] * pow(10, lower) * LEAST_STEP;
        if (next < reach)
            grade[count++] = value;
        if (value <= finest && count > 0)
            break;
    }
    return count;
}

static void space_by_grades(ms_levels *l, range r, double finest) {
    double grade[MOST_GRADES];
    l->slack = finest / 500;
    r = (range){r.low + l->slack, r.high - l->slack};
    int count = grades(reach_of(r), finest, grade);
    for (int i = 0; i < count; i++)
        if (r.low < (i + 1 < count ? -grade[i + 1] : 0) && grade[i] <= 1)
            l->at[l->count++] = -grade[i];
    l->at[l->count++] = 0;
    for (int i = count - 1; i >= 0; i--)
        if (r.high > l->at[l->count - 1] || l->count == 1)
            l->at[l->count++] = grade[i];
}

double ms_level_edge(const ms_levels *l, int level) {
    return l->at[level] + (level == 0 ? -l->slack : level == l->count - 1 ? l->slack : 0);
}

ms_levels ms_levels_choose(const ms_spread *spreads, int maps, bool on_ground) {
    range all = {HUGE_VAL, -HUGE_VAL}, whole = all;
    double least_reach = HUGE_VAL, least_core = HUGE_VAL;
    for (const ms_spread *s = spreads; s < spreads + maps; s++) {
        if (s->count == 0)
            continue;
        range r = telling_range(*s, on_ground);
        all = (range){fmin(all.low, r.low), fmax(all.high, r.high)};
        whole = (range){fmin(whole.low, quantile(*s, 0)), fmax(whole.high, quantile(*s, 1))};
        least_reach = fmin(least_reach, reach_of(r));
        least_core = fmin(least_core, core_reach(*s, on_ground ? 0.5 : 0.15));
    }
    /* Even steps would leave blank the plain below peaks, a map's good middle, or the better map.
     */
    double reach = reach_of(all);
    ms_levels l = {0};
    if (on_ground && reach > 6 * least_core)
        space_by_grades(&l, all, fmin(fmax(least_core / 2, reach / 20), least_reach / 3));
    else if (reach > 0.25 && reach > 20 * least_core)
        space_by_grades(&l, all, fmax(least_core, reach / 399));
    else if (reach > 4 * least_reach)
        space_by_grades(&l, all, least_reach / 3);
    else
        space_evenly(&l, all);
    l.open[0] = whole.low < ms_level_edge(&l, 0);
    l.open[1] = whole.high > ms_level_edge(&l, l.count - 1);
    l.in_ppm = least_reach < 0.01 ? reach < 0.1 : l.step > 0 && l.step < 1e-4;
    return l;
}

int ms_tint_of(const ms_levels *l, double distortion) {
    int tint = 0;
    while (tint < l->count && distortion >= ms_level_edge(l, tint))
        tint++;
    return tint;
}

ms_colour ms_tint_colour(const ms_levels *l, int tint) {
    static const double ramp[2][3][3] = {
        {{0.90, 0.945, 0.975}, {0.58, 0.77, 0.88}, {0.21, 0.48, 0.73}},
        {{1, 0.945, 0.88}, {0.97, 0.67, 0.50}, {0.78, 0.25, 0.23}}};
    int first = !l->open[0], last = l->count - !l->open[1];
    if (tint < first || tint > last)
        return ms_grey(0.87);
    int red = first; /* the first tint above zero */
    while (red <= last && red < l->count && l->at[red] <= 0)
        red++;
    red += red == l->count && l->at[red - 1] < 0;
    int side = tint >= red, deepest = (int)fmax(3, fmax(red - 1 - first, last - red));
    double t = 2.0 * (side ? tint - red : red - 1 - tint) / deepest, rgb[3];
    const double *from = ramp[side][t > 1], *to = ramp[side][1 + (t > 1)];
    for (int i = 0; i < 3; i++)
        rgb[i] = from[i] + (t - (t > 1)) * (to[i] - from[i]);
    return (ms_colour){rgb[0], rgb[1], rgb[2], 1};
}

ms_numeral ms_level_name(const ms_levels *l, int level) {
    double value = l->at[level], step = l->step;
    for (int i = 0; i < l->count && l->step == 0; i++)
        if (l->at[i] != 0 && (l->in_ppm ? i == level : step == 0 || fabs(l->at[i]) < step))
            step = fabs(l->at[i]);
    return l->in_ppm ? ms_signed_numeral(1e6 * value, value == 0 ? 0 : ms_decimals_of(1e6 * step))
                     : ms_plain_numeral(1 + value, ms_decimals_of(step));
}
