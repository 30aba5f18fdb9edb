#include "export/domain/domain.h"

#include "core/angle.h"
#include "core/error.h"
#include "engines/gdal.h"
#include "engines/gdal_scope.h"
#include "export/domain/sheet_outline.h"
#include "export/domain/world_polygon.h"

/* The outline ends 168 degrees from a stereographic's centre, and 1 from a cylinder's axis. */
static const double FARTHEST = 20, LONGEST = 4.7;

/* It keeps this far from a cylinder's seam, in radians. */
static const double SEAM_GAP = 4e-3;

static OGRGeometryH polygon(int count, const double complex *corners) {
    OGRGeometryH ring = OGR_G_CreateGeometry(wkbLinearRing);
    for (int i = 0; i <= count; i++)
        OGR_G_AddPoint_2D(ring, creal(corners[i % count]), cimag(corners[i % count]));
    OGRGeometryH result = OGR_G_CreateGeometry(wkbPolygon);
    OGR_G_AddGeometryDirectly(result, ring);
    return result;
}

static OGRGeometryH box(double left, double bottom, double right, double top) {
    return polygon(4, (double complex[]){CMPLX(left, bottom), CMPLX(right, bottom),
                                         CMPLX(right, top), CMPLX(left, top)});
}

/* Behind each pole, the transverse Mercator has a slit, where it leaves out a sliver of the globe.
 */
static OGRGeometryH transverse_plane(const ms_map_parts *parts) {
    double north = cimag(ms_base_forward(parts, parts->params.lon_0, M_PI_2));
    double south = cimag(ms_base_forward(parts, parts->params.lon_0, -M_PI_2));
    double half = (north - south) / 2, gap = SEAM_GAP;
    OGRGeometryH plane = box(-LONGEST, south - half + gap, LONGEST, north + half - gap);
    plane = ms_combine(OGR_G_Difference, plane, box(-gap, north - gap, gap, FARTHEST));
    return ms_combine(OGR_G_Difference, plane, box(-gap, -FARTHEST, gap, south + gap));
}

/* The part of the plane that the base map fills with no break. */
static OGRGeometryH base_plane(const ms_map_parts *parts) {
    enum { SIDES = 64 };
    if (parts->params.base == MODSTER_BASE_GSTMERC)
        return transverse_plane(parts);
    if (parts->params.base == MODSTER_BASE_MERC) {
        double equator = cimag(ms_base_forward(parts, parts->params.lon_0, 0));
        return box(SEAM_GAP - M_PI, fmin(equator - LONGEST, -1), M_PI - SEAM_GAP,
                   fmax(equator + LONGEST, 1));
    }
    double complex corners[SIDES];
    for (int i = 0; i < SIDES; i++)
        corners[i] = FARTHEST * cexp(CMPLX(0, 2 * M_PI * i / SIDES));
    return polygon(SIDES, corners);
}

typedef struct tracer {
    const ms_map_parts *parts;
    OGRGeometryH line;
    double complex z;
    double lon, lat; /* the longitude runs on */
    bool failed;
} tracer;

/* Halves the stretch until a straight edge in longitude and latitude stays well within the gaps. */
static void extend(tracer *t, double complex z, int depth) {
    double lon, lat;
    t->failed |= !ms_base_inverse(t->parts, z, &lon, &lat);
    if (t->failed)
        return;
    lon = t->lon + remainder(lon - t->lon, 2 * M_PI);
    double complex middle = (t->z + z) / 2, w = ms_series_at(&t->parts->f, middle);
    double complex drawn = ms_base_forward(t->parts, (t->lon + lon) / 2, (t->lat + lat) / 2);
    bool is_straight = cabs(z - t->z) < 0.1 && cabs(drawn - middle) < SEAM_GAP / 4 &&
                       cabs(ms_series_at(&t->parts->f, drawn) - w) < MS_GAP / 5 * cabs(w);
    if (!is_straight && depth < 20) {
        extend(t, middle, depth + 1);
        extend(t, z, depth + 1);
        return;
    }
    OGR_G_AddPoint_2D(t->line, lon / MS_DEGREE, lat / MS_DEGREE);
    *t = (tracer){t->parts, t->line, z, lon, lat, false};
}

/* A polygon with no hole, from the plane to the globe. */
static OGRGeometryH on_globe(const ms_map_parts *parts, OGRGeometryH part) {
    OGRGeometryH ring = OGR_G_GetGeometryRef(part, 0);
    int count = OGR_G_GetPointCount(ring);
    bool backwards = ms_runs_clockwise(ring);
    tracer t = {parts, OGR_G_CreateGeometry(wkbLineString),
                .z = CMPLX(OGR_G_GetX(ring, 0), OGR_G_GetY(ring, 0))};
    t.failed = !ms_base_inverse(parts, t.z, &t.lon, &t.lat);
    OGR_G_AddPoint_2D(t.line, t.lon / MS_DEGREE, t.lat / MS_DEGREE);
    for (int i = 1; i < count; i++) {
        int at = backwards ? count - 1 - i : i;
        extend(&t, CMPLX(OGR_G_GetX(ring, at), OGR_G_GetY(ring, at)), 0);
    }
    OGRGeometryH result = t.failed ? NULL : ms_world_inside(t.line);
    OGR_G_DestroyGeometry(t.line);
    return result;
}

/* A cylinder's edge may cut the sheet into several parts. */
static OGRGeometryH domain_of(const ms_map_parts *parts) {
    OGRGeometryH plane = base_plane(parts);
    if (!parts->params.no_cut || parts->radius < HUGE_VAL)
        plane = ms_combine(OGR_G_Intersection, plane, ms_sheet_outline(parts, FARTHEST));
    plane = plane ? OGR_G_ForceToMultiPolygon(plane) : NULL;
    OGRGeometryH domain = NULL;
    for (int i = 0; plane && i < OGR_G_GetGeometryCount(plane) && (domain || i == 0); i++) {
        OGRGeometryH part = on_globe(parts, OGR_G_GetGeometryRef(plane, i));
        domain = i == 0 ? part : ms_combine(OGR_G_Union, domain, part);
    }
    OGR_G_DestroyGeometry(plane);
    return domain;
}

static modster_status add_geojson(const ms_map_parts *parts, ms_buffer *text) {
    ms_gdal_scope scope;
    ms_gdal_begin(&scope);
    OGRGeometryH domain = domain_of(parts);
    char precision[] = "COORDINATE_PRECISION=12", *options[] = {precision, NULL};
    char *json = domain ? OGR_G_ExportToJsonEx(domain, options) : NULL;
    modster_status status = MODSTER_OK;
    if (json)
        ms_buffer_add(text,
                      "{\"type\": \"FeatureCollection\", \"features\": [{\"type\": \"Feature\", "
                      "\"properties\": {\"name\": \"domain\"}, \"geometry\": %s}]}",
                      json);
    else
        status = MS_FAIL(MODSTER_NO_SOLUTION, "cannot outline this map's domain%s%s",
                         *scope.failure ? ": " : "", scope.failure);
    CPLFree(json);
    OGR_G_DestroyGeometry(domain);
    ms_gdal_end(&scope);
    return status;
}

modster_status ms_write_domain(const modster_crs *crs, const modster_settings *settings,
                               ms_buffer *text) {
    (void)settings;
    ms_map_parts parts;
    modster_status status = ms_map_parts_create(crs, &parts);
    if (status == MODSTER_OK)
        status = add_geojson(&parts, text);
    ms_map_parts_free(&parts);
    return status;
}
