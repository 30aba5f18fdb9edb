/*
 * ms_footprint_contains(): a point is in a polygon if an odd number of its edges cross the meridian
 * to the north of the point. Edges are filed by longitude, so that a test meets few of them.
 */
#include "plot/footprint.h"

#include <math.h>
#include <stdlib.h>

enum { BINS = 2048 };

typedef struct edge {
    double west, east, west_lat, east_lat;
    size_t polygon;
} edge;

/* The bins repeat a whole number of times round the globe. Each is in the order of the polygons. */
typedef struct ms_edge_index {
    double width;
    size_t start[BINS], count[BINS];
    edge edges[];
} edge_index;

static size_t bin_of(long long place) {
    return (size_t)((place % BINS + BINS) % BINS);
}

static void file_edge(edge_index *index, edge e, bool storing) {
    if (e.west > e.east)
        e = (edge){e.east, e.west, e.east_lat, e.west_lat, e.polygon};
    long long first = llround(e.west / index->width), last = llround(e.east / index->width);
    for (long long i = first; e.west < e.east && i <= last && i < first + BINS; i++) {
        size_t bin = bin_of(i);
        if (storing)
            index->edges[index->start[bin] + index->count[bin]] = e;
        index->count[bin]++;
    }
}

static bool lies_north(const double *lon, const double *lat, size_t count) {
    double sum = 0;
    for (size_t i = 1; i < count; i++)
        sum += (lon[i] - lon[i - 1]) * (lat[i] + lat[i - 1]);
    return sum * (lon[count - 1] - lon[0]) > 0;
}

static void file_rings(edge_index *index, const ms_footprint *f, bool storing) {
    size_t polygon = 0;
    bool north = false;
    for (const ms_footprint_part *part = f->part; part < f->part + f->part_count; part++) {
        const double *lon = f->lon + part->start, *lat = f->lat + part->start;
        size_t last = part->count - 1;
        if (part->kind == MODSTER_OUTER_RING) {
            polygon++;
            north = lies_north(lon, lat, part->count);
        } else if (part->kind != MODSTER_HOLE) {
            continue;
        }
        for (size_t i = 0; i < last; i++)
            file_edge(index, (edge){lon[i], lon[i + 1], lat[i], lat[i + 1], polygon}, storing);
        /* A ring that goes round the globe is closed along the nearer pole. */
        if (north && fabs(lon[last] - lon[0]) > M_PI)
            file_edge(index, (edge){lon[last], lon[0], M_PI_2, M_PI_2, polygon}, storing);
    }
}

edge_index *ms_edge_index_create(const ms_footprint *f) {
    double west = HUGE_VAL, east = -HUGE_VAL;
    for (size_t i = 0; i < f->outline_count; i++) {
        west = fmin(west, f->lon[i]);
        east = fmax(east, f->lon[i]);
    }
    edge_index *sizes = calloc(1, sizeof *sizes);
    if (!sizes)
        return NULL;
    sizes->width = 2 * M_PI / BINS / fmax(1, floor(2 * M_PI / fmax(east - west, 1e-6)));
    file_rings(sizes, f, false);
    size_t total = 0;
    for (size_t bin = 0; bin < BINS; bin++) {
        sizes->start[bin] = total;
        total += sizes->count[bin];
        sizes->count[bin] = 0;
    }
    edge_index *index = realloc(sizes, sizeof *index + total * sizeof(edge));
    if (index)
        file_rings(index, f, true);
    else
        free(sizes);
    return index;
}

bool ms_footprint_contains(const ms_footprint *f, double lon, double lat) {
    /* Off the round numbers, where rounding could count both ends of a ring, or neither. */
    lon += 1.234e-12;
    lat = fmax(-M_PI_2 + 1e-12, fmin(lat, M_PI_2 - 1e-12));
    size_t bin = bin_of(llround(lon / f->edges->width)), polygon = 0;
    const edge *e = f->edges->edges + f->edges->start[bin];
    bool inside = false;
    for (const edge *end = e + f->edges->count[bin]; e < end; e++) {
        if (inside && e->polygon != polygon)
            break;
        polygon = e->polygon;
        double at = lon + 2 * M_PI * ceil((e->west - lon) / (2 * M_PI));
        double share = (at - e->west) / (e->east - e->west);
        inside ^= at < e->east && e->west_lat + share * (e->east_lat - e->west_lat) > lat;
    }
    return inside;
}
