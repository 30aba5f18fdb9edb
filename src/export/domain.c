/*
 * The domain as a polygon. In the map plane it is easy to outline: a large circle, with a thin
 * notch along each cut. The inverse carries that outline to the globe.
 */
#include "core/angle.h"
#include "core/error.h"
#include "export/forms.h"

#include <cpl_conv.h>
#include <ogr_api.h>

#include <stdlib.h>

/* The outline keeps this far from a cut, as a share of the distance from the centre. */
static const double GAP = 2e-3;

/* How far the outline goes in the base map: 168 degrees from the centre of a stereographic. */
static const double FARTHEST = 20;

typedef struct node {
    double angle, radius; /* in the map plane */
    double lon, lat;      /* longitude runs on */
} node;

typedef struct tracer {
    const modster_crs *c;
    OGRGeometryH ring;
    node last;
    bool failed;
} tracer;

static node locate(tracer *t, double angle, double radius, double near_lon) {
    const modster_params *p = &t->c->operation.params;
    node n = {angle, radius, 0, 0};
    t->failed |= modster_inverse(t->c->map, p->x_0 + radius * cos(angle),
                                 p->y_0 + radius * sin(angle), &n.lon, &n.lat) != MODSTER_OK;
    n.lon = near_lon + remainder(n.lon - near_lon, 2 * M_PI);
    return n;
}

/* Halves the stretch until a straight edge in longitude and latitude stays well within the gap. */
static void extend(tracer *t, double angle, double radius, int depth) {
    const modster_params *p = &t->c->operation.params;
    node from = t->last, to = locate(t, angle, radius, from.lon);
    if (t->failed)
        return;
    double middle = (from.angle + angle) / 2, across = sqrt(from.radius * radius), x, y;
    modster_forward(t->c->map, remainder((from.lon + to.lon) / 2, 2 * M_PI),
                    (from.lat + to.lat) / 2, &x, &y);
    double miss = hypot(x - p->x_0 - across * cos(middle), y - p->y_0 - across * sin(middle));
    if (depth < 20 && (depth < 3 || !(miss < GAP / 4 * across))) {
        extend(t, middle, across, depth + 1);
        extend(t, angle, radius, depth + 1);
        return;
    }
    OGR_G_AddPoint_2D(t->ring, to.lon / MS_DEGREE, to.lat / MS_DEGREE);
    t->last = to;
}

static int by_value(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Anticlockwise. Between two notch sides the radius is that of the deepest notch there. */
static bool trace(tracer *t, double limit) {
    const modster_params *p = &t->c->operation.params;
    double x[MODSTER_MAX_ORDER], y[MODSTER_MAX_ORDER],
        sides[2 * MODSTER_MAX_ORDER + 2] = {-M_PI, M_PI};
    size_t folds = modster_folds(t->c->map, x, y), count = 2;
    for (size_t i = 0; i < folds; i++) {
        x[i] -= p->x_0;
        y[i] -= p->y_0;
        sides[count++] = remainder(atan2(y[i], x[i]) - GAP, 2 * M_PI);
        sides[count++] = remainder(atan2(y[i], x[i]) + GAP, 2 * M_PI);
    }
    qsort(sides, count, sizeof *sides, by_value);

    double first_radius = limit;
    for (size_t k = 0; k + 1 < count; k++) {
        double radius = limit, middle = (sides[k] + sides[k + 1]) / 2;
        for (size_t i = 0; i < folds; i++)
            if (fabs(remainder(middle - atan2(y[i], x[i]), 2 * M_PI)) <= GAP)
                radius = fmin(radius, (1 - GAP) * hypot(x[i], y[i]));
        if (k == 0) {
            t->last = locate(t, -M_PI, first_radius = radius, 0);
            OGR_G_AddPoint_2D(t->ring, t->last.lon / MS_DEGREE, t->last.lat / MS_DEGREE);
        }
        if (radius != t->last.radius)
            extend(t, sides[k], radius, 0);
        extend(t, sides[k + 1], radius, 0);
    }
    if (first_radius != t->last.radius)
        extend(t, M_PI, first_radius, 0);
    return !t->failed;
}

/*
 * The ring as a polygon, moved by some turns. One that circles a pole is opened at its point
 * nearest to that pole, so that the two edges up to the pole cross nothing.
 */
static OGRGeometryH polygon_of(OGRGeometryH ring, double winding, int turns) {
    int count = OGR_G_GetPointCount(ring) - 1, start = 0;
    for (int i = 0; i < count; i++)
        start = winding * OGR_G_GetY(ring, i) > winding * OGR_G_GetY(ring, start) ? i : start;
    OGRGeometryH moved = OGR_G_CreateGeometry(wkbLinearRing);
    for (int i = start; i <= start + count; i++) {
        int lap = i >= count, at = i - lap * count;
        OGR_G_AddPoint_2D(moved, OGR_G_GetX(ring, at) + 360 * (turns + lap * winding),
                          OGR_G_GetY(ring, at));
    }
    if (winding != 0) {
        OGR_G_AddPoint_2D(moved, OGR_G_GetX(moved, count), 90 * winding);
        OGR_G_AddPoint_2D(moved, OGR_G_GetX(moved, 0), 90 * winding);
    }
    OGR_G_CloseRings(moved);
    OGRGeometryH polygon = OGR_G_CreateGeometry(wkbPolygon);
    OGR_G_AddGeometryDirectly(polygon, moved);
    return polygon;
}

static OGRGeometryH combine(OGRGeometryH (*operation)(OGRGeometryH, OGRGeometryH), OGRGeometryH a,
                            OGRGeometryH b) {
    OGRGeometryH result = a && b ? operation(a, b) : NULL;
    OGR_G_DestroyGeometry(a);
    OGR_G_DestroyGeometry(b);
    return result;
}

static bool runs_clockwise(OGRGeometryH ring) {
    double area = 0;
    for (int i = 1; i < OGR_G_GetPointCount(ring); i++)
        area += (OGR_G_GetX(ring, i) - OGR_G_GetX(ring, i - 1)) *
                (OGR_G_GetY(ring, i) + OGR_G_GetY(ring, i - 1));
    return area > 0;
}

/* The part of the world on the ring's left, between -180 and 180. */
static OGRGeometryH world_inside(OGRGeometryH ring) {
    /* Rounded to a binary fraction, longitudes move by whole turns with no seam between them. */
    int last = OGR_G_GetPointCount(ring) - 1;
    for (int i = 0; i <= last; i++)
        OGR_G_SetPoint_2D(ring, i, round(OGR_G_GetX(ring, i) * 0x1p36) / 0x1p36,
                          OGR_G_GetY(ring, i));
    double winding = round((OGR_G_GetX(ring, last) - OGR_G_GetX(ring, 0)) / 360);
    OGRGeometryH copies = polygon_of(ring, winding, -3), world;
    for (int turns = -2; turns <= 3; turns++)
        copies = combine(OGR_G_Union, copies, polygon_of(ring, winding, turns));
    char box[] = "POLYGON ((-180 -90, 180 -90, 180 90, -180 90, -180 -90))", *text = box;
    OGR_G_CreateFromWkt(&text, NULL, &world);
    bool is_hole = winding == 0 && runs_clockwise(ring); /* the domain has both poles */
    return combine(is_hole ? OGR_G_Difference : OGR_G_Intersection, world, copies);
}

/* The radius of the circle, at most. */
static double farthest_position(const modster_crs *c) {
    const modster_params *p = &c->operation.params;
    double limit = FARTHEST, x, y;
    for (int j = 2; j <= p->order && p->base == MODSTER_BASE_STERE; j++)
        limit = fmax(limit, hypot(p->A[j], p->B[j]) / hypot(p->A[1], p->B[1]) * pow(FARTHEST, j));
    limit = fmin(limit, 1e15) * p->a * ms_crs_central_scale(c);
    /* Behind a pole, the transverse Mercator leaves out a sliver of the globe. */
    for (int pole = -1; pole <= 1 && p->base == MODSTER_BASE_GSTMERC; pole += 2)
        if (modster_forward(c->map, 0, pole * M_PI_2, &x, &y) == MODSTER_OK)
            limit = fmin(limit, (1 - GAP) * hypot(x - p->x_0, y - p->y_0));
    return limit;
}

modster_status ms_write_domain(const modster_crs *c, const modster_settings *settings,
                               ms_buffer *text) {
    (void)settings;
    tracer t = {.c = c, .ring = OGR_G_CreateGeometry(wkbLineString)};
    /* A cylindrical base has edges of its own, which the circle must stay within. */
    double limit = farthest_position(c);
    for (int tries = 0; !trace(&t, limit) && tries < 40; tries++) {
        OGR_G_Empty(t.ring);
        t.failed = false;
        limit *= 0.8;
    }
    OGRGeometryH area = t.failed ? NULL : world_inside(t.ring);
    char precision[] = "COORDINATE_PRECISION=10", *options[] = {precision, NULL};
    char *json = area ? OGR_G_ExportToJsonEx(area, options) : NULL;
    modster_status status =
        json ? MODSTER_OK : MS_FAIL(MODSTER_NO_SOLUTION, "cannot outline this map's domain");
    if (json)
        ms_buffer_add(text,
                      "{\"type\": \"FeatureCollection\", \"features\": [{\"type\": \"Feature\", "
                      "\"properties\": {\"name\": \"domain\"}, \"geometry\": %s}]}",
                      json);
    CPLFree(json);
    OGR_G_DestroyGeometry(area);
    OGR_G_DestroyGeometry(t.ring);
    return status;
}
