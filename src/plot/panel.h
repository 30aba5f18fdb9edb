/* One map in the frame: its values, and the room that its layers have taken. */
#ifndef MS_PLOT_PANEL_H
#define MS_PLOT_PANEL_H

#include "plot/contour.h"
#include "plot/levels.h"
#include "plot/route.h"

typedef struct ms_panel {
    const ms_subject *subject;
    const ms_plotted *plotted;
    const ms_view *view;
    double *value;      /* the distortion at each node, or at a near one if it has none */
    double *known;      /* 1 at the nodes that have their own or need none, and else -1 */
    double *on_outline; /* the distortion at each point of the outline, or NaN */
    double *inside;     /* the values in the region, which `spread` shows */
    ms_spread spread;
    bool rough;           /* the terrain's detail is too fine for lines */
    unsigned char *taken; /* the marks at each square point of the frame and its gutter */

    /* While it is drawn. */
    ms_canvas *canvas;
    const ms_levels *levels;
    bool shows_band;
    bool shows_grey, shows_gap; /* some of the frame is past the levels, or off the map */
} ms_panel;

/* Free the panel even after a failure. */
modster_status ms_panel_create(const ms_subject *subject, int index, const ms_view *view,
                               ms_panel *panel);
void ms_panel_free(ms_panel *panel);

/* Whether the margin is too thin to show a tint, so that lines and points must carry it. */
bool ms_panel_margin_is_thin(const ms_panel *panel);

/* What labels must keep clear of. */
enum { MS_INK = 1, MS_LABEL = 2 };

/* A rectangle about a point, turned clockwise. */
typedef struct ms_patch {
    ms_xy middle, size;
    double angle;
} ms_patch;

/* Whether a patch is free of those marks, and within the gutter. */
bool ms_panel_is_clear(const ms_panel *panel, ms_patch patch, int marks);
void ms_panel_mark(ms_panel *panel, ms_patch patch, int mark);

/* Writes centred text if it would be clear of other labels and of those marks, and says if it did.
 */
bool ms_panel_label(ms_panel *panel, const char *text, ms_xy place, ms_lettering style, int marks);

#endif
