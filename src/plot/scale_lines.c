/* The tint, the lines of constant scale and their legend. GDAL finds the contours. */
#include "plot/view.h"

#include "core/error.h"

#include <cpl_string.h>
#include <gdal_alg.h>
#include <gdal_frmts.h>

#include <math.h>

/* Band i lies between levels i and i + 1: blue where the map is too small, red where too large. */
static void set_band_colour(cairo_t *cr, int band) {
    static const double pale[2][3] = {{0.93, 0.96, 0.99}, {1, 0.96, 0.91}};
    static const double half[2][3] = {{0.58, 0.77, 0.88}, {0.97, 0.70, 0.54}};
    static const double deep[2][3] = {{0.22, 0.47, 0.72}, {0.78, 0.27, 0.24}};
    int side = band >= 0;
    double t = (double)(side ? band : -band - 1) / LEVELS, rgb[3];
    for (int i = 0; i < 3; i++)
        rgb[i] = t < 0.5 ? pale[side][i] + 2 * t * (half[side][i] - pale[side][i])
                         : half[side][i] + (2 * t - 1) * (deep[side][i] - half[side][i]);
    cairo_set_source_rgb(cr, rgb[0], rgb[1], rgb[2]);
}

/* Contours in steps from the middle, in page coordinates. Field 0 is a line's level or a band's
 * top. */
static GDALDatasetH contours(const view *v, levels l, bool bands) {
    GDALRegister_MEM();
    GDALDatasetH grid =
        (GDALCreate(GDALGetDriverByName("MEM"), "", v->columns, v->rows, 1, GDT_Float64, NULL));
    GDALSetGeoTransform(grid,
                        (double[]){v->left - v->cell, v->cell, 0, v->top - v->cell, 0, v->cell});
    GDALRasterBandH band = GDALGetRasterBand(grid, 1);
    size_t count = (size_t)v->columns * (size_t)v->rows;
    double *steps = (malloc(count * sizeof *steps));
    for (size_t i = 0; i < count; i++)
        steps[i] = fmin(1e9, (v->scale[i] - l.middle) / l.step);
    CPLErr error = GDALRasterIO(band, GF_Write, 0, 0, v->columns, v->rows, steps, v->columns,
                                v->rows, GDT_Float64, 0, 0);
    free(steps);

    if (!GDALGetDriverByName("Memory"))
        GDALAllRegister();
    GDALDatasetH result =
        (GDALCreate(GDALGetDriverByName("Memory"), "", 0, 0, 0, GDT_Unknown, NULL));
    OGRLayerH layer = GDALDatasetCreateLayer(result, "contours", NULL, wkbUnknown, NULL);
    OGRFieldDefnH field = OGR_Fld_Create("level", OFTReal);
    OGR_L_CreateField(layer, field, FALSE);
    OGR_Fld_Destroy(field);
    char fixed[128] = "FIXED_LEVELS=";
    for (int level = -LEVELS; level <= LEVELS; level++)
        CPLStrlcat(fixed, CPLSPrintf("%d,", level), sizeof fixed);
    const char *options[] = {fixed, bands ? "ELEV_FIELD_MAX=0" : "ELEV_FIELD=0",
                             bands ? "POLYGONIZE=YES" : NULL, NULL};
    if (error != CE_None ||
        GDALContourGenerateEx(band, layer, (CSLConstList)options, NULL, NULL) != CE_None)
        modster_private_set_error("cannot find the lines of constant scale");
    GDALClose(grid);
    return result;
}

static void add_path(cairo_t *cr, OGRGeometryH geometry) {
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); i++)
        add_path(cr, OGR_G_GetGeometryRef(geometry, i));
    if (OGR_G_GetGeometryCount(geometry) > 0 || OGR_G_IsEmpty(geometry))
        return;
    cairo_new_sub_path(cr);
    for (int i = 0; i < OGR_G_GetPointCount(geometry); i++)
        cairo_line_to(cr, OGR_G_GetX(geometry, i), OGR_G_GetY(geometry, i));
}

void draw_tint(cairo_t *cr, const view *v, levels l) {
    GDALDatasetH bands = contours(v, l, true);
    OGRLayerH layer = GDALDatasetGetLayer(bands, 0);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    OGR_L_ResetReading(layer);
    for (OGRFeatureH band; (band = OGR_L_GetNextFeature(layer)); OGR_F_Destroy(band)) {
        add_path(cr, OGR_F_GetGeometryRef(band));
        set_band_colour(cr, (int)fmin(LEVELS, ceil(OGR_F_GetFieldAsDouble(band, 0)) - 1));
        cairo_fill(cr);
    }
    GDALClose(bands);
}

typedef struct labels {
    int count;
    struct {
        double x, y;
        int level;
    } at[200];
} labels;

/* Whether a label here would be clear of the frame and of the others, and not near its twin. */
static bool has_room(const view *v, const labels *placed, double x, double y, int level,
                     double width) {
    bool room = placed->count < 200 && view_holds(v, x, y, width / 2 + 3);
    for (int i = 0; i < placed->count && room; i++)
        room = hypot(x - placed->at[i].x, y - placed->at[i].y) >
               (placed->at[i].level == level ? 170 : 1.25 * width);
    return room;
}

/* The distance between neighbouring lines at a place, in points. */
static double spacing_at(const view *v, levels l, double x, double y) {
    const double *k = &v->scale[view_cell(v, x, y)];
    return l.step * 2 * v->cell / hypot(k[1] - k[-1], k[v->columns] - k[-v->columns]);
}

static bool hides_ink(const view *v, double x, double y, double angle, double width) {
    for (int along = -(int)width / 2; along <= (int)width / 2; along++) {
        for (int across = -3; across <= 3; across++) {
            double u = x + along * cos(angle) - across * sin(angle);
            double w = y + along * sin(angle) + across * cos(angle);
            if (view_holds(v, u, w, 0) && v->inked[view_cell(v, u, w)])
                return true;
        }
    }
    return false;
}

/* Labels go where the line is nearly straight, and its neighbours are `clearance` away. */
static void label_line(cairo_t *cr, const view *v, levels l, OGRFeatureH feature, double clearance,
                       labels *placed) {
    OGRGeometryH line = OGR_F_GetGeometryRef(feature);
    int level = (int)lround(OGR_F_GetFieldAsDouble(feature, 0));
    char text[32];
    snprintf(text, sizeof text, "%.*f", l.decimals, l.middle + level * l.step);
    lettering style = {.size = 6.5, .anchor = 0.5, .grey = 0.1, .halo = true};
    double width = canvas_text_width(cr, text, style);
    int half = (int)ceil(width / v->cell * 0.65), count = OGR_G_GetPointCount(line);
    for (int i = half; i + half < count; i++) {
        double x = OGR_G_GetX(line, i), y = OGR_G_GetY(line, i);
        double x0 = OGR_G_GetX(line, i - half), y0 = OGR_G_GetY(line, i - half);
        double dx = OGR_G_GetX(line, i + half) - x0, dy = OGR_G_GetY(line, i + half) - y0;
        if (!has_room(v, placed, x, y, level, width) || hypot(dx, dy) < 0.85 * width ||
            fabs((x - x0) * dy - (y - y0) * dx) > 1.3 * hypot(dx, dy) ||
            !(spacing_at(v, l, x, y) > clearance) || hides_ink(v, x, y, atan(dy / dx), width))
            continue;
        style.angle = atan(dy / dx);
        canvas_text(cr, text, x, y, style);
        placed->at[placed->count].x = x;
        placed->at[placed->count].y = y;
        placed->at[placed->count++].level = level;
    }
}

GDALDatasetH find_scale_lines(const view *v, levels l) {
    return contours(v, l, false);
}

void draw_scale_lines(cairo_t *cr, GDALDatasetH lines, levels l) {
    OGRLayerH layer = GDALDatasetGetLayer(lines, 0);
    OGR_L_ResetReading(layer);
    for (OGRFeatureH line; (line = OGR_L_GetNextFeature(layer)); OGR_F_Destroy(line)) {
        bool true_scale = OGR_F_GetFieldAsDouble(line, 0) == 0 && l.middle == 1;
        add_path(cr, OGR_F_GetGeometryRef(line));
        cairo_set_source_rgba(cr, 0.25, 0.2, 0.3, true_scale ? 1 : 0.8);
        cairo_set_line_width(cr, true_scale ? 0.8 : 0.45);
        cairo_stroke(cr);
    }
}

void draw_scale_labels(cairo_t *cr, const view *v, GDALDatasetH lines, levels l) {
    OGRLayerH layer = GDALDatasetGetLayer(lines, 0);
    labels placed = {0};
    for (int clearance = 16; clearance >= 4; clearance /= 2) {
        OGR_L_ResetReading(layer);
        for (OGRFeatureH line; (line = OGR_L_GetNextFeature(layer)); OGR_F_Destroy(line))
            label_line(cr, v, l, line, clearance, &placed);
    }
}

void draw_legend(cairo_t *cr, const view *v, levels l, const char *caption) {
    const double left = v->left + 18, top = v->top + v->height + 22, width = v->width - 36;
    const double height = 8, box = width / (2 * LEVELS + 2);
    for (int band = -LEVELS - 1; band <= LEVELS; band++) {
        double x = left + (band + LEVELS + 1) * box;
        cairo_rectangle(cr, x, top, box, height);
        set_band_colour(cr, band);
        cairo_fill_preserve(cr);
        cairo_set_source_rgb(cr, 0.3, 0.3, 0.3);
        cairo_set_line_width(cr, 0.35);
        cairo_stroke(cr);
        char text[32];
        snprintf(text, sizeof text, "%.*f", l.decimals, l.middle + band * l.step);
        if (band >= -LEVELS && (l.decimals < 7 || band % 2 == 0))
            canvas_text(cr, text, x, top + height + 7, (lettering){.size = 6.5, .anchor = 0.5});
    }
    canvas_text(cr, caption, left + width / 2, top + height + 19,
                (lettering){.size = 7.5, .anchor = 0.5});
}
