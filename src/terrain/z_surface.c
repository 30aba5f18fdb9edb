#include "terrain/z_surface.h"

#include "engines/gdal.h"
#include "support/array.h"

#include <math.h>

enum { MOST_CORNERS = 200000 }; /* of triangles; the triangulation cannot be cancelled */

/* The edges are in the order of a k-d tree: the middle of a range holds the box of all of it. */
typedef struct edge {
    size_t from, to;
    double key, low[2], high[2];
} edge;

struct ms_z_surface {
    ms_chart chart;
    ms_paths plane; /* on the chart, as shares of its radius */
    GDALTriangulation *triangles;
    int side, *starts; /* for each cell of a grid over the chart, a triangle there or nearby */
    edge *edges;
    size_t count;
};

static bool add_edge(ms_z_surface *s, size_t from, size_t to) {
    if (!MS_GROW(s->edges, s->count))
        return false;
    s->edges[s->count++] = (edge){.from = from, .to = to};
    return true;
}

static int by_key(const void *left, const void *right) {
    const edge *a = left, *b = right;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key)
                            : (a->from > b->from) - (a->from < b->from);
}

static void build_tree(const ms_paths *plane, edge *edges, size_t count) {
    if (count == 0)
        return;
    const double *axes[] = {plane->x, plane->y};
    double low[2] = {HUGE_VAL, HUGE_VAL}, high[2] = {-HUGE_VAL, -HUGE_VAL};
    for (size_t i = 0; i < count; i++) {
        for (int k = 0; k < 2; k++) {
            low[k] = fmin(low[k], fmin(axes[k][edges[i].from], axes[k][edges[i].to]));
            high[k] = fmax(high[k], fmax(axes[k][edges[i].from], axes[k][edges[i].to]));
        }
    }
    for (size_t i = 0; i < count; i++)
        edges[i].key = axes[high[1] - low[1] > high[0] - low[0]][edges[i].from];
    qsort(edges, count, sizeof *edges, by_key);
    edge *middle = edges + count / 2;
    memcpy(middle->low, low, sizeof low);
    memcpy(middle->high, high, sizeof high);
    build_tree(plane, edges, count / 2);
    build_tree(plane, middle + 1, count - count / 2 - 1);
}

typedef struct search {
    const ms_paths *plane;
    double x, y;
    double distance, z; /* of the nearest point so far; the distance is squared */
} search;

static double distance_to_box(const search *s, const edge *edges, size_t count) {
    if (count == 0)
        return HUGE_VAL;
    const edge *e = edges + count / 2;
    double dx = fmax(0, fmax(e->low[0] - s->x, s->x - e->high[0]));
    double dy = fmax(0, fmax(e->low[1] - s->y, s->y - e->high[1]));
    return dx * dx + dy * dy;
}

static void find_nearest(search *s, const edge *edges, size_t count) {
    const edge *e = edges + count / 2;
    const double *x = s->plane->x, *y = s->plane->y, *z = s->plane->z;
    double dx = x[e->to] - x[e->from], dy = y[e->to] - y[e->from], u = s->x - x[e->from],
           v = s->y - y[e->from];
    double t = dx != 0 || dy != 0 ? fmax(0, fmin(1, (u * dx + v * dy) / (dx * dx + dy * dy))) : 0;
    double distance = (u - t * dx) * (u - t * dx) + (v - t * dy) * (v - t * dy);
    if (distance < s->distance) {
        s->distance = distance;
        s->z = (1 - t) * z[e->from] + t * z[e->to];
    }
    const edge *halves[] = {edges, e + 1};
    size_t counts[] = {count / 2, count - count / 2 - 1};
    double away[] = {distance_to_box(s, edges, counts[0]), distance_to_box(s, e + 1, counts[1])};
    for (int k = 0, half = away[1] < away[0]; k < 2; k++, half = !half)
        if (away[half] < s->distance)
            find_nearest(s, halves[half], counts[half]);
}

/* Qhull complains on standard error of points that lie in one line. */
static bool spans_an_area(const ms_paths *plane) {
    const double *x = plane->x, *y = plane->y;
    size_t far = 0;
    for (size_t i = 1; i < plane->vertex_count; i++)
        far = hypot(x[i] - x[0], y[i] - y[0]) > hypot(x[far] - x[0], y[far] - y[0]) ? i : far;
    for (size_t i = 1; i < plane->vertex_count; i++)
        if (fabs((x[i] - x[0]) * (y[far] - y[0]) - (y[i] - y[0]) * (x[far] - x[0])) > 1e-3)
            return true;
    return false;
}

static int cell_at(const ms_z_surface *s, double x, double y) {
    int column = (int)fmax(0, fmin(s->side - 1, (x + 1) / 2 * s->side));
    return (int)fmax(0, fmin(s->side - 1, (y + 1) / 2 * s->side)) * s->side + column;
}

static bool find_starts(ms_z_surface *s) {
    const GDALTriangulation *t = s->triangles;
    s->side = 1 + (int)sqrt(t->nFacets);
    s->starts = calloc((size_t)s->side * (size_t)s->side, sizeof *s->starts);
    for (int i = 0; s->starts && i < t->nFacets; i++) {
        int corner = t->pasFacets[i].anVertexIdx[0];
        s->starts[cell_at(s, s->plane.x[corner], s->plane.y[corner])] = i;
    }
    for (int i = 1; s->starts && i < s->side * s->side; i++)
        s->starts[i] = s->starts[i] ? s->starts[i] : s->starts[i - 1];
    return s->starts != NULL;
}

/*
 * Walks towards the point, always over the side that it lies furthest beyond. NaN outside the hull.
 * GDAL's own search takes each small triangle for a flat one, and then tries them all.
 */
static double height_in_triangles(const ms_z_surface *s, double x, double y) {
    const GDALTriangulation *t = s->triangles;
    const double *px = s->plane.x, *py = s->plane.y;
    int facet = t->nFacets > 0 ? s->starts[cell_at(s, x, y)] : -1;
    for (int steps = 0, previous = -1; facet >= 0 && steps < t->nFacets; steps++) {
        const GDALTriFacet *f = &t->pasFacets[facet];
        double w[3], sum = 0, z = 0;
        for (int k = 0; k < 3; k++) {
            int b = f->anVertexIdx[(k + 1) % 3], c = f->anVertexIdx[(k + 2) % 3];
            w[k] = (px[b] - x) * (py[c] - y) - (py[b] - y) * (px[c] - x);
            sum += w[k];
            z += w[k] * s->plane.z[f->anVertexIdx[k]];
        }
        int beyond = f->anNeighborIdx[0] == previous;
        for (int k = 0; k < 3 && sum != 0; k++)
            beyond = w[k] / sum < w[beyond] / sum ? k : beyond;
        if (sum != 0 && w[beyond] / sum >= -1e-10)
            return z / sum;
        previous = facet;
        facet = f->anNeighborIdx[beyond];
    }
    return NAN;
}

static bool join_in_triangles(ms_z_surface *s) {
    ms_paths *plane = &s->plane;
    size_t every = 1 + plane->vertex_count / MOST_CORNERS,
           count = (plane->vertex_count - 1) / every + 1;
    for (size_t i = 0; i < count; i++) {
        plane->x[i] = plane->x[i * every];
        plane->y[i] = plane->y[i * every];
        plane->z[i] = plane->z[i * every];
    }
    GDALTriangulation *t = s->triangles =
        GDALTriangulationCreateDelaunay((int)count, plane->x, plane->y);
    bool good = t && find_starts(s);
    for (int i = 0; good && i < t->nFacets; i++)
        for (int k = 0; good && k < 3; k++)
            if (t->pasFacets[i].anNeighborIdx[k] < 0)
                good = add_edge(s, (size_t)t->pasFacets[i].anVertexIdx[(k + 1) % 3],
                                (size_t)t->pasFacets[i].anVertexIdx[(k + 2) % 3]);
    return good;
}

static bool join_along_paths(ms_z_surface *s) {
    bool good = true;
    for (const ms_path *path = s->plane.path; path < s->plane.path + s->plane.count; path++)
        for (size_t i = path->start; good && i < path->start + path->count; i++)
            good = add_edge(s, i, path->kind == MODSTER_POINTS || i == path->start ? i : i - 1);
    return good;
}

ms_z_surface *ms_z_surface_create(const ms_paths *paths, const ms_chart *chart) {
    ms_z_surface *s = calloc(1, sizeof *s);
    if (!s)
        return NULL;
    s->chart = *chart;
    s->chart.radius = fmax(chart->radius, 1e-9);
    modster_params params = ms_base_params(chart->es, chart->lon_0, chart->lat_0);
    bool lines = ms_paths_dimension(paths) == 1;
    s->plane = ms_paths_densified(paths, ms_sphere_span, lines ? s->chart.radius / 100 : HUGE_VAL);
    bool good = modster_map_create(&params, &s->chart.map) == MODSTER_OK && !s->plane.failed;
    if (good) {
        ms_chart_forward_all(&s->chart, s->plane.vertex_count, s->plane.x, s->plane.y);
        for (size_t i = 0; i < s->plane.vertex_count; i++) {
            s->plane.x[i] /= s->chart.radius;
            s->plane.y[i] /= s->chart.radius;
        }
        good = !lines && GDALHasTriangulation() && spans_an_area(&s->plane) ? join_in_triangles(s)
                                                                            : join_along_paths(s);
    }
    if (!good) {
        ms_z_surface_destroy(s);
        return NULL;
    }
    build_tree(&s->plane, s->edges, s->count);
    return s;
}

void ms_z_surface_destroy(ms_z_surface *surface) {
    if (!surface)
        return;
    modster_map_destroy(surface->chart.map);
    ms_paths_free(&surface->plane);
    GDALTriangulationFree(surface->triangles);
    free(surface->starts);
    free(surface->edges);
    free(surface);
}

double ms_z_surface_at(ms_z_surface *surface, double lon, double lat) {
    search s = {.plane = &surface->plane, .distance = HUGE_VAL, .z = NAN};
    if (!ms_chart_forward(&surface->chart, lon, lat, &s.x, &s.y))
        return NAN;
    s.x /= surface->chart.radius;
    s.y /= surface->chart.radius;
    if (surface->triangles)
        s.z = height_in_triangles(surface, s.x, s.y);
    if (isnan(s.z) && surface->count > 0)
        find_nearest(&s, surface->edges, surface->count);
    return s.z;
}
