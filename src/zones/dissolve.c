#include "zones/dissolve.h"

#include "core/angle.h"

/* Rounding to a tenth of a millimetre restores a file's own numbers, and makes twins of vertices.
 */
static double degrees_of(double radians) {
    return round(radians / MS_DEGREE * 1e9) / 1e9;
}

OGRGeometryH ms_multipolygon_of(const ms_paths *rings) {
    OGRGeometryH all = OGR_G_CreateGeometry(wkbMultiPolygon), polygon = NULL;
    for (const ms_path *path = rings->path; path < rings->path + rings->count; path++) {
        if (path->kind == MODSTER_OUTER_RING)
            OGR_G_AddGeometryDirectly(all, polygon = OGR_G_CreateGeometry(wkbPolygon));
        OGRGeometryH ring = OGR_G_CreateGeometry(wkbLinearRing);
        for (size_t i = path->start; i < path->start + path->count; i++)
            OGR_G_AddPoint_2D(ring, degrees_of(rings->x[i]), degrees_of(rings->y[i]));
        OGR_G_AddGeometryDirectly(polygon, ring);
    }
    return all;
}

static bool is_polygon(OGRGeometryH geometry) {
    return wkbFlatten(OGR_G_GetGeometryType(geometry)) == wkbPolygon;
}

static void collect_polygons(OGRGeometryH geometry, OGRGeometryH into) {
    if (geometry && is_polygon(geometry))
        OGR_G_AddGeometry(into, geometry);
    else
        for (int i = 0; geometry && i < OGR_G_GetGeometryCount(geometry); i++)
            collect_polygons(OGR_G_GetGeometryRef(geometry, i), into);
}

/* A ring that crosses itself would make the union fail. */
static OGRGeometryH union_of(const ms_paths *rings) {
    OGRGeometryH parts = ms_multipolygon_of(rings), valid = OGR_G_CreateGeometry(wkbMultiPolygon);
    bool good = true;
    for (int i = 0; good && i < OGR_G_GetGeometryCount(parts); i++) {
        OGRGeometryH mended = OGR_G_MakeValid(OGR_G_GetGeometryRef(parts, i));
        good = mended != NULL;
        collect_polygons(mended, valid);
        OGR_G_DestroyGeometry(mended);
    }
    OGRGeometryH whole = good && !OGR_G_IsEmpty(valid) ? OGR_G_UnionCascaded(valid) : NULL;
    OGR_G_DestroyGeometry(valid);
    OGR_G_DestroyGeometry(parts);
    return whole;
}

/* Swelling and then shrinking fills every gap that is less than twice as wide as the swelling. */
static OGRGeometryH with_gaps_filled(OGRGeometryH whole, double degrees) {
    OGRGeometryH swollen = OGR_G_Buffer(whole, degrees, 2);
    OGRGeometryH shrunk = swollen ? OGR_G_Buffer(swollen, -degrees, 2) : NULL;
    OGRGeometryH filled = shrunk ? OGR_G_Union(whole, shrunk) : NULL;
    OGR_G_DestroyGeometry(swollen);
    OGR_G_DestroyGeometry(shrunk);
    OGR_G_DestroyGeometry(filled ? whole : NULL);
    return filled ? filled : whole;
}

static bool is_thinner(OGRGeometryH ring, double degrees) {
    return 2 * OGR_G_Area(ring) < degrees * OGR_G_Length(ring);
}

static void add_rings(OGRGeometryH geometry, double thinnest_hole, ms_paths *rings) {
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); i++) {
        OGRGeometryH part = OGR_G_GetGeometryRef(geometry, i);
        if (!is_polygon(geometry)) {
            add_rings(part, thinnest_hole, rings);
        } else if (i == 0 || !is_thinner(part, thinnest_hole)) {
            ms_paths_begin(rings, i == 0 ? MODSTER_OUTER_RING : MODSTER_HOLE);
            for (int k = 0; k < OGR_G_GetPointCount(part); k++)
                ms_paths_add(rings, OGR_G_GetX(part, k) * MS_DEGREE,
                             OGR_G_GetY(part, k) * MS_DEGREE);
        }
    }
}

bool ms_dissolve(const ms_districts *districts, const ms_contacts *contacts, const int *zone_of,
                 int zone, ms_paths *rings) {
    ms_paths parts = {0};
    double lat = 0, gap = 0, least_area = HUGE_VAL;
    for (int i = 0; i < districts->count; i++) {
        if (zone_of[i] == zone) {
            ms_district_copy(&districts->at[i], &parts);
            lat = fmax(lat, fmax(districts->at[i].box.north, -districts->at[i].box.south));
        }
    }
    /* An enclave of another zone has a contact too, and so its hole is never taken for a sliver. */
    for (size_t i = 0; i < contacts->count; i++) {
        const ms_contact *c = &contacts->at[i];
        int ends = c->length > 0 ? (zone_of[c->a] == zone) + (zone_of[c->b] == zone) : 0;
        if (ends > 0)
            least_area = fmin(least_area, districts->at[c->a].area);
        if (ends == 2 && c->kind == MS_LINK)
            gap = fmax(gap, c->gap);
    }
    OGRGeometryH whole = parts.failed ? NULL : union_of(&parts);
    if (!whole) {
        ms_paths_join(rings, &parts);
        return false;
    }
    const double centimetre = 1.6e-9;
    if (gap > centimetre || (gap > 0 && !is_polygon(whole)))
        whole = with_gaps_filled(whole, 2 * gap / fmax(cos(lat), 0.1) / MS_DEGREE);
    add_rings(whole, gap > 0 ? MS_SLIVER / 4 * sqrt(least_area) / MS_DEGREE : 0, rings);
    OGR_G_DestroyGeometry(whole);
    ms_paths_free(&parts);
    return true;
}
