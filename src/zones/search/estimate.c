#include "zones/search/estimate.h"

#include "support/array.h"
#include "support/lot.h"

#include <math.h>

enum { POINTS = 5000 }; /* about so many stand for the area, and at most so many for the places */

typedef struct ms_probe_point {
    double column[MS_MOST_COLUMNS];
    double weight[MS_SHARES]; /* as shares of the whole region's */
} point;

typedef struct builder {
    ms_estimator *e;
    double total[MS_SHARES];
    size_t place_samples;
    bool failed;
} builder;

static void add_point(builder *b, const ms_sample *sample, double area, double places,
                      double people) {
    ms_estimator *e = b->e;
    if ((b->failed = b->failed || !MS_GROW(e->points, e->point_count)))
        return;
    point *p = &e->points[e->point_count++];
    *p = (point){.weight = {area, places, people}};
    ms_model_columns(&e->model, sample, p->column);
}

static bool is_picked(size_t index, double chance) {
    return ms_lot(index) < chance;
}

static void add_area_points(builder *b, const ms_district *d) {
    size_t count = 0, first = b->e->point_count;
    for (size_t i = 0; i < d->samples.count; i++)
        count += d->samples.at[i].area > 0;
    /* A target of half the area can be judged on fewer points than one of nearly all. */
    const ms_aim *aim = &b->e->aim;
    double wanted =
        aim->kind == MS_AIM_SHORTFALL && aim->band.target[MS_AREA] < 0.9 ? POINTS / 3.0 : POINTS;
    double share = d->area / b->total[MS_AREA], chance = fmax(4, wanted * share) / (double)count;
    for (size_t i = 0, k = 0; i < d->samples.count; i++)
        if (d->samples.at[i].area > 0 && is_picked(k++, chance))
            add_point(b, &d->samples.at[i], 0, 0, 0);
    for (size_t i = first; i < b->e->point_count; i++)
        b->e->points[i].weight[MS_AREA] = share / (double)(b->e->point_count - first);
}

/* Where there are too many, the heaviest of each few stands for them. */
static void add_place_points(builder *b, const ms_district *d) {
    size_t count = 0, pooled = 0, few = 1 + b->place_samples / POINTS;
    for (size_t i = 0; i < d->samples.count; i++)
        count += d->samples.at[i].people > 0;
    const ms_sample *heaviest = NULL;
    double places = 0, people = 0;
    for (const ms_sample *s = d->samples.at; count > 0; s++) {
        if (!(s->people > 0))
            continue;
        heaviest = pooled++ == 0 || s->people > heaviest->people ? s : heaviest;
        places += s->places * d->places / b->total[MS_PLACES];
        people += s->people * d->people / b->total[MS_PEOPLE];
        if (--count == 0 || pooled == few) {
            add_point(b, heaviest, 0, places, people);
            places = people = 0;
            pooled = 0;
        }
    }
}

/* A range is decided at the summits and hollows, and in the corners. */
static void add_extreme_points(builder *b, const ms_district *d) {
    for (int way = 0; way < 6 && d->samples.count > 0; way++) {
        const ms_sample *best = d->samples.at;
        double most = -HUGE_VAL;
        for (const ms_sample *s = d->samples.at; s < d->samples.at + d->samples.count; s++) {
            double value = (way < 2 ? s->height : way < 4 ? s->x + s->y : s->x - s->y);
            value = way % 2 ? value : -value;
            best = value > most ? s : best;
            most = fmax(most, value);
        }
        add_point(b, best, 0, 0, 0);
    }
}

static void add_district(builder *b, const ms_district *d, double *moments) {
    ms_estimator *e = b->e;
    for (const ms_sample *s = d->samples.at; s < d->samples.at + d->samples.count; s++) {
        double column[MS_MOST_COLUMNS],
            weight = e->per_area * s->area * d->area / b->total[MS_AREA];
        if (s->people > 0)
            weight += e->per_person * s->people * d->people / b->total[MS_PEOPLE];
        if (weight > 0) {
            ms_model_columns(&e->model, s, column);
            ms_moments_add(&e->model, column, weight, moments);
        }
    }
    if (e->aim.kind <= MS_AIM_RMS)
        return;
    add_area_points(b, d);
    (e->aim.kind == MS_AIM_RANGE ? add_extreme_points : add_place_points)(b, d);
}

bool ms_estimator_create(const ms_districts *districts, const ms_graph *graph, const ms_aim *aim,
                         ms_estimator *e) {
    *e = (ms_estimator){.aim = *aim};
    ms_model_init(&districts->sampling.chart,
                  aim->kind == MS_AIM_COMPACT ? (ms_repertoire){0} : aim->maps, &e->model);
    builder b = {.e = e};
    for (const ms_district *d = districts->at; d < districts->at + districts->count; d++) {
        b.total[MS_AREA] += d->area;
        b.total[MS_PLACES] += d->places;
        b.total[MS_PEOPLE] += d->people;
        for (size_t i = 0; i < d->samples.count; i++)
            b.place_samples += d->samples.at[i].people > 0;
    }
    bool by_area =
        b.total[MS_PEOPLE] == 0 || aim->kind == MS_AIM_COMPACT || aim->kind == MS_AIM_RANGE;
    e->per_area = by_area ? 1 : aim->area_share;
    e->per_person = 1 - e->per_area;
    size_t size = (size_t)e->model.moments;
    e->moments = calloc((size_t)graph->count * size, sizeof *e->moments);
    e->first_point = calloc((size_t)graph->count + 1, sizeof *e->first_point);
    b.failed = !e->moments || !e->first_point;
    for (int node = 0; node < graph->count && !b.failed; node++) {
        for (int i = node; i < districts->count; i++)
            if (graph->node_of[i] == node)
                add_district(&b, &districts->at[i], e->moments + (size_t)node * size);
        e->first_point[node + 1] = e->point_count;
    }
    return !b.failed;
}

void ms_estimator_free(ms_estimator *e) {
    free(e->moments);
    free(e->first_point);
    free(e->points);
    e->moments = NULL;
    e->first_point = NULL;
    e->points = NULL;
}

/* A zone's distortion under its least-squares map: its ends, and its weight below each value. */
enum { PER_BAND = 16, BINS = 12 * PER_BAND };
typedef struct histogram {
    double low, high;
    double below[BINS + 1][MS_SHARES];
} histogram;

static void fill(const ms_estimator *e, const ms_partition *partition, int zone,
                 const double *factor, histogram *h) {
    double per_ppm = PER_BAND / (1e6 * e->aim.band.width);
    for (int node = partition->first[zone]; node >= 0; node = partition->next[node]) {
        for (size_t i = e->first_point[node]; i < e->first_point[node + 1]; i++) {
            const point *p = &e->points[i];
            double even = 0, odd = 0;
            for (int k = 0; k < e->model.columns; k += 2) {
                even += factor[k] * p->column[k];
                odd += factor[k + 1] * p->column[k + 1];
            }
            double ppm = even + odd, place = ppm * per_ppm + BINS / 2.0;
            h->low = ppm < h->low ? ppm : h->low;
            h->high = ppm > h->high ? ppm : h->high;
            double *bin = h->below[1 + (place >= BINS ? BINS - 1 : place > 0 ? (int)place : 0)];
            for (int m = 0; m < MS_SHARES; m++)
                bin[m] += p->weight[m];
        }
    }
    for (int bin = 1; bin <= BINS; bin++)
        for (int m = 0; m < MS_SHARES; m++)
            h->below[bin][m] += h->below[bin - 1][m];
}

/* The band's edge is soft, so that a search can feel its way, and leans to the safe side. */
static double outside(const histogram *h, int middle, int measure) {
    double inside = 0;
    for (int half = PER_BAND - 1; half <= PER_BAND; half++)
        inside += (h->below[middle + half][measure] - h->below[middle - half][measure]) / 2;
    return h->below[BINS][measure] - inside;
}

static double shortfall(const ms_aim *aim, const histogram *h, int middle) {
    double sum = 0;
    for (int m = 0; m < MS_SHARES; m++) {
        double total = h->below[BINS][m], allowed = 1 - MS_SPARE - aim->band.target[m];
        double excess = outside(h, middle, m) - (allowed > 0 ? total * allowed : 0);
        sum += excess > 1e-12 && aim->band.target[m] > 0 ? excess / total + 0.005 : 0;
    }
    return sum;
}

/* The map keeps its shape, and takes the scale that suits the band best. */
static double least_loss(const ms_estimator *e, const histogram *h) {
    double least = HUGE_VAL;
    for (int middle = PER_BAND + 1; middle < BINS - PER_BAND; middle++) {
        double loss = e->aim.kind == MS_AIM_SHORTFALL
                          ? shortfall(&e->aim, h, middle)
                          : e->per_area * outside(h, middle, MS_AREA) +
                                e->per_person * outside(h, middle, MS_PEOPLE);
        least = loss < least ? loss : least;
    }
    return least;
}

ms_estimate ms_estimate_zone(const ms_estimator *e, const ms_partition *partition, int zone,
                             const double *moments) {
    if (e->aim.kind == MS_AIM_COMPACT)
        return (ms_estimate){ms_moments_inertia(moments), 0};
    double factor[MS_MOST_COLUMNS];
    ms_estimate estimate = {ms_moments_fit(&e->model, moments, factor), 0};
    if (e->aim.kind == MS_AIM_RMS)
        return estimate;
    histogram h = {0};
    fill(e, partition, zone, factor, &h);
    double error2 = (h.high - h.low) * (h.high - h.low) / 4;
    estimate.loss = e->aim.kind == MS_AIM_RANGE ? error2 * error2 * error2 : least_loss(e, &h);
    return estimate;
}

double ms_estimate_cost(const ms_estimator *e, ms_estimate total) {
    const double trifle2 = 0.1; /* less than a third of a ppm is not worth a longer border */
    double squares = total.squares + trifle2, band = 1e6 * e->aim.band.width;
    switch (e->aim.kind) {
    case MS_AIM_COMPACT:
        return log(total.squares + 1e-12) / 2;
    case MS_AIM_RMS:
        return log(squares) / 2;
    case MS_AIM_RANGE:
        return log(total.loss + squares * squares * squares) / 6;
    case MS_AIM_OUTSIDE:
        return log(total.loss + 0.01 * squares / (band * band)) / 2;
    default:
        return log(squares) / 2 + 10 * total.loss;
    }
}
