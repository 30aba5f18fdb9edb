#include "core/wedges.h"

#include "core/angle.h"
#include "core/continuation.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* The deepest quarters are 2e-7 of their distance from the origin across. */
enum { MIN_RINGS = 24, MAX_RINGS = 512, MAX_DEPTH = 20 };

/* A line that passes a fold as closely as this, relative to |w|, has run into it. */
static const double GRAZE = 2e-14;

/* How far w lies around the square |x| + |y| = 1, from 0 to 4: an angle that takes no atan2. */
static double bearing_of(double complex w) {
    double y = cimag(w) / (fabs(creal(w)) + fabs(cimag(w)) + 0x1p-1022);
    return 2 - copysign(1 - y, creal(w));
}

/* The w at a bearing from the wedges' start, with |w|^2 = norm. */
static double complex position(const ms_wedges *wedges, double bearing, double norm) {
    double around = wedges->start + bearing;
    around -= around > 4 ? 4 : 0;
    double y = around <= 2 ? around - 1 : 3 - around;
    double complex w = CMPLX(around <= 2 ? 1 - fabs(y) : fabs(y) - 1, y);
    return w * sqrt(norm / ms_norm(w));
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void draw_rays(ms_wedges *wedges) {
    double cut[MODSTER_MAX_ORDER + 1] = {0};
    int cuts = wedges->cuts->count ? wedges->cuts->count : 1;
    for (int i = 0; i < wedges->cuts->count; i++)
        cut[i] = bearing_of(wedges->cuts->fold[i]);
    qsort(cut, (size_t)cuts, sizeof *cut, ascending);
    wedges->start = cut[0];
    cut[cuts] = cut[0] + 4;
    for (int i = 0; i < cuts; i++) {
        double gap = cut[i + 1] - cut[i];
        int parts = (int)ceil(4 * gap);
        for (int part = 0; part < parts; part++)
            wedges->edge[wedges->count++] = cut[i] - cut[0] + gap * part / parts;
    }
    wedges->edge[wedges->count] = 4;
    for (int bin = 0, wedge = 0; bin <= MS_WEDGE_BINS; bin++) {
        while (wedge + 1 < wedges->count && wedges->edge[wedge + 1] <= 4.0 * bin / MS_WEDGE_BINS)
            wedge++;
        wedges->first[bin] = (unsigned char)wedge;
    }
}

/*
 * Beyond the |w| that this returns, f(z) = c_n z^n (1 + d) with |d| < 0.9, so |arg(1 + d)| < 1.12.
 * Within half a wedge, which is 0.25 radians, n arg z then changes by less than pi on any sheet,
 * and the sheets are 2 pi apart in it. So the direction of z tells its sheet.
 */
static double far_radius(const ms_polynomial *f, double r) {
    double size[MODSTER_MAX_ORDER + 1];
    for (int j = 1; j <= f->order; j++)
        size[j] = cabs(f->c[j]);
    while (r < 1e100) {
        double rest = 0;
        for (int j = 1; j < f->order; j++)
            rest = (rest + size[j]) / r;
        if (rest < 0.9 * size[f->order])
            return 1.9 * size[f->order] * pow(r, f->order);
        r *= 1.05;
    }
    return HUGE_VAL;
}

static void draw_circles(ms_wedges *wedges, double inner_radius) {
    double far = far_radius(wedges->f, inner_radius / cabs(wedges->f->c[1]) / 8);
    double known = wedges->cuts->known;
    wedges->inner = wedges->outer = inner_radius * inner_radius;
    /* The middle of the last ring has to lie in the far zone. */
    for (wedges->rings = 1; wedges->rings < MAX_RINGS && 2 * wedges->outer < known * known &&
                            !(wedges->rings >= MIN_RINGS && wedges->has_far_zone);
         wedges->rings++) {
        wedges->has_far_zone = wedges->outer > far * far;
        wedges->outer *= 2;
    }
    wedges->far_cosine = cos(M_PI / wedges->f->order);
}

bool ms_wedges_init(ms_wedges *wedges, const ms_polynomial *f, const ms_cuts *cuts, ms_shelf *shelf,
                    double inner_radius) {
    *wedges = (ms_wedges){.f = f, .cuts = cuts, .shelf = shelf};
    draw_rays(wedges);
    draw_circles(wedges, inner_radius);
    wedges->tile = calloc(MS_MAX_WEDGES * (size_t)wedges->rings, sizeof *wedges->tile);
    return wedges->tile;
}

void ms_wedges_release(ms_wedges *wedges) {
    free((void *)wedges->tile);
}

/* Where a point lies. */
typedef struct place {
    int wedge;
    double bearing, norm;
    bool by_edge; /* so near an edge of its wedge that it may be within a hair of a cut */
} place;

static inline place place_of(const ms_wedges *wedges, double complex w) {
    double bearing = bearing_of(w) - wedges->start;
    bearing += 4 * (bearing < 0);
    int wedge = wedges->first[(int)(bearing * (MS_WEDGE_BINS / 4.0))];
    while (wedges->edge[wedge + 1] <= bearing && wedge + 1 < wedges->count)
        wedge++;
    bool by_edge = bearing - wedges->edge[wedge] < 2 * MS_HAIR ||
                   wedges->edge[wedge + 1] - bearing < 2 * MS_HAIR;
    return (place){wedge, bearing, ms_norm(w), by_edge};
}

typedef struct tile {
    double bearing[2], norm[2];
} tile;

static tile tile_at(const ms_wedges *wedges, int wedge, int ring) {
    double outer = ldexp(wedges->inner, ring);
    return (tile){{wedges->edge[wedge], wedges->edge[wedge + 1]}, {ring ? outer / 2 : 0, outer}};
}

/* Continues from another chart of the same wedge, or from the origin if that is null. */
static ms_atlas_chart *make_chart(const ms_wedges *wedges, tile t, const ms_atlas_chart *from,
                                  ms_atlas_chart *_Atomic *slot) {
    double complex centre =
        position(wedges, (t.bearing[0] + t.bearing[1]) / 2, (t.norm[0] + t.norm[1]) / 2);
    double cover = 0;
    for (int corner = 0; corner < 4; corner++) {
        double complex w = position(wedges, t.bearing[corner & 1], t.norm[corner >> 1]);
        cover = fmax(cover, sqrt(ms_norm(w - centre)));
    }
    double complex z = from ? from->series[0] : 0;
    if (!ms_continue(wedges->f, from ? from->centre : 0, centre, &z))
        z = MS_NOWHERE;
    ms_atlas_chart chart = ms_chart_at(wedges->f, centre, z, cover, cover);
    return ms_shelve(wedges->shelf, &chart, slot);
}

/* A tile's chart, for which those nearer the origin are made first. Null if memory ran out. */
static inline ms_atlas_chart *chart_of(const ms_wedges *wedges, int wedge, int ring) {
    ms_atlas_chart *_Atomic *slot = &wedges->tile[(size_t)wedge * (size_t)wedges->rings];
    ms_atlas_chart *chart = slot[ring];
    if (chart)
        return chart;
    for (int i = 0; i <= ring && (chart || i == 0); i++)
        chart = slot[i] ? slot[i] : make_chart(wedges, tile_at(wedges, wedge, i), chart, &slot[i]);
    return chart;
}

static bool has_centre(const ms_atlas_chart *chart) {
    return chart && !isnan(creal(chart->series[0]));
}

static int ring_of(const ms_wedges *wedges, double norm) {
    double ratio = norm / wedges->inner;
    uint64_t bits;
    memcpy(&bits, &ratio, sizeof bits);
    int ring = (int)(bits >> 52) - 1022; /* the exponent, plus 1 */
    return ring < 0 ? 0 : ring < wedges->rings ? ring : wedges->rings - 1;
}

/* Keeps the half of a range that holds the value, and returns which. */
static int halve(double range[2], double value) {
    double middle = (range[0] + range[1]) / 2;
    int upper = value >= middle;
    range[!upper] = middle;
    return upper;
}

/* The first sound chart that covers a place, or else the deepest; null if there is none to use. */
static inline const ms_atlas_chart *chart_over(const ms_wedges *wedges, place p) {
    int ring = ring_of(wedges, p.norm);
    ms_atlas_chart *chart = chart_of(wedges, p.wedge, ring);
    if (chart && ms_chart_is_sound(chart))
        return chart;
    tile t = tile_at(wedges, p.wedge, ring);
    for (int depth = 0; depth < MAX_DEPTH && has_centre(chart) && !ms_chart_is_sound(chart);
         depth++) {
        int quarter = halve(t.bearing, p.bearing) + 2 * halve(t.norm, p.norm);
        ms_atlas_chart *_Atomic *slot = &chart->quarter[quarter];
        chart = *slot ? *slot : make_chart(wedges, t, chart, slot);
    }
    return has_centre(chart) ? chart : NULL;
}

/* The chart against which a wedge's far zone is judged, or null. */
static inline const ms_atlas_chart *last_chart(const ms_wedges *wedges, int wedge) {
    const ms_atlas_chart *chart =
        wedges->has_far_zone ? chart_of(wedges, wedge, wedges->rings - 1) : NULL;
    return has_centre(chart) ? chart : NULL;
}

static bool far_zone_holds(const ms_wedges *wedges, const ms_atlas_chart *last, double complex z) {
    double along = creal(z) * creal(last->series[0]) + cimag(z) * cimag(last->series[0]);
    return along > wedges->far_cosine * sqrt(ms_norm(z) * ms_norm(last->series[0]));
}

/* Newton's method from the nth root, taken about the zeros' centroid: 2 to 4 steps. */
static double complex far_zone_invert(const ms_wedges *wedges, const ms_atlas_chart *last,
                                      double complex w) {
    const ms_polynomial *f = wedges->f;
    double complex centroid = -f->c[f->order - 1] / (f->order * f->c[f->order]);
    double complex root = cexp(clog(w / last->centre) / f->order);
    double complex z = ms_cmad(last->series[0] - centroid, root, centroid);
    if (ms_newton(f, w, MS_LAST_STEP * cabs(z), &z) && far_zone_holds(wedges, last, z))
        return z;
    return ms_continued_inverse(f, w);
}

bool ms_wedges_hold(const ms_wedges *wedges, double complex z, double complex w) {
    place p = place_of(wedges, w);
    /* Rounding could carry a position across a cut, to a point far away on the globe. */
    if ((p.by_edge || p.norm > 1e200) && ms_meets_cut(wedges->cuts, w, MS_HAIR * cabs(w)))
        return false;
    bool is_far = p.norm >= wedges->outer;
    const ms_atlas_chart *chart = is_far ? last_chart(wedges, p.wedge) : chart_over(wedges, p);
    if (chart && is_far)
        return far_zone_holds(wedges, chart, z);
    if (chart && ms_chart_is_sound(chart))
        return ms_chart_holds(chart, z);
    return ms_same_solution(z, ms_wedges_invert(wedges, w));
}

double complex ms_wedges_invert(const ms_wedges *wedges, double complex w) {
    place p = place_of(wedges, w);
    if (p.by_edge && p.norm < 1e200 && ms_meets_cut(wedges->cuts, w, GRAZE * cabs(w)))
        return MS_NOWHERE;
    bool is_far = p.norm >= wedges->outer;
    const ms_atlas_chart *chart = is_far ? last_chart(wedges, p.wedge) : chart_over(wedges, p);
    if (!chart || w == 0)
        return ms_continued_inverse(wedges->f, w);
    return is_far ? far_zone_invert(wedges, chart, w) : ms_chart_invert(chart, wedges->f, w);
}
