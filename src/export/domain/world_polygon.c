#include "export/domain/world_polygon.h"

#include <math.h>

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

OGRGeometryH ms_combine(OGRGeometryH (*operation)(OGRGeometryH, OGRGeometryH), OGRGeometryH a,
                        OGRGeometryH b) {
    OGRGeometryH result = a && b ? operation(a, b) : NULL;
    OGR_G_DestroyGeometry(a);
    OGR_G_DestroyGeometry(b);
    return result;
}

bool ms_runs_clockwise(OGRGeometryH ring) {
    double area = 0;
    for (int i = 1; i < OGR_G_GetPointCount(ring); i++)
        area += (OGR_G_GetX(ring, i) - OGR_G_GetX(ring, i - 1)) *
                (OGR_G_GetY(ring, i) + OGR_G_GetY(ring, i - 1));
    return area > 0;
}

OGRGeometryH ms_world_inside(OGRGeometryH ring) {
    /* Rounded to a binary fraction, longitudes move by whole turns with no seam between them. */
    int last = OGR_G_GetPointCount(ring) - 1;
    for (int i = 0; i <= last; i++)
        OGR_G_SetPoint_2D(ring, i, round(OGR_G_GetX(ring, i) * 0x1p36) / 0x1p36,
                          OGR_G_GetY(ring, i));
    double winding = round((OGR_G_GetX(ring, last) - OGR_G_GetX(ring, 0)) / 360);
    OGRGeometryH copies = polygon_of(ring, winding, -3), world;
    for (int turns = -2; turns <= 3; turns++)
        copies = ms_combine(OGR_G_Union, copies, polygon_of(ring, winding, turns));
    char box[] = "POLYGON ((-180 -90, 180 -90, 180 90, -180 90, -180 -90))", *text = box;
    OGR_G_CreateFromWkt(&text, NULL, &world);
    bool is_hole = winding == 0 && ms_runs_clockwise(ring); /* the domain has both poles */
    return ms_combine(is_hole ? OGR_G_Difference : OGR_G_Intersection, world, copies);
}
