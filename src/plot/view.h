/* The frame on the page, the part of the map in it, and the layers that are drawn there. */
#ifndef MS_PLOT_VIEW_H
#define MS_PLOT_VIEW_H

#include "plot/canvas.h"
#include "plot/picture.h"

#include <gdal.h>

typedef struct view {
    const subject *subject;
    double left, top, width, height; /* the frame, in points */
    double x, y;                     /* the map's position at its top left corner */
    double metres;                   /* of the map, to a point */

    /* The scale at the middles of a grid of cells that reaches one cell past the frame. */
    int columns, rows;
    double cell, *scale;
    bool *inked;         /* for each cell: whether the outline or a name is there */
    modster_bounds seen; /* longitudes are from the central meridian */
} view;

/* Frames the subject, with the frame's height to suit. */
view view_of(const subject *s, double left, double top, double width);
void view_free(view *v);

/* To the page. Returns false outside the domain. */
bool view_place(const view *v, double lon, double lat, double *x, double *y);

bool view_holds(const view *v, double x, double y, double inset);

/* The index of the grid's cell at a place in the frame. */
size_t view_cell(const view *v, double x, double y);

/* Gives the points of a region's paths, no more than about half a degree apart. */
typedef void point_handler(const modster_region_path *path, bool first, double lon, double lat,
                           void *data);
void view_walk(const modster_region *region, point_handler *handle, void *data);

/* Lines of constant scale are at middle + i step, for i from -LEVELS to LEVELS. */
enum { LEVELS = 5 };

typedef struct levels {
    double middle, step;
    int decimals;
} levels;

/* The lines themselves. Close them with GDALClose(). */
GDALDatasetH find_scale_lines(const view *v, levels l);

void draw_tint(cairo_t *cr, const view *v, levels l);
void draw_scale_lines(cairo_t *cr, GDALDatasetH lines, levels l);
void draw_scale_labels(cairo_t *cr, const view *v, GDALDatasetH lines, levels l);
void draw_legend(cairo_t *cr, const view *v, levels l, const char *caption);

void draw_graticule(cairo_t *cr, const view *v);

/* Pales all that is outside the region's polygons. Returns false if it has none to go by. */
bool draw_veil(cairo_t *cr, const view *v);

void draw_outline(cairo_t *cr, const view *v);

/* Where the graticule meets the frame; so outside the clip. */
void draw_graticule_labels(cairo_t *cr, const view *v);

#endif
