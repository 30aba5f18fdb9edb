/* The sentences of a picture. Each is new text, or null if memory ran out. */
#ifndef MS_PLOT_CAPTIONS_H
#define MS_PLOT_CAPTIONS_H

#include "plot/panel.h"

char *ms_title_caption(const ms_subject *subject);

/* One of the subject's CRSs: by its name or else its kind; by its code and kind; in figures. */
char *ms_name_caption(const ms_subject *subject, int index);
char *ms_kind_caption(const ms_subject *subject, int index);
char *ms_figures_caption(const ms_subject *subject, int index, bool in_ppm);

char *ms_legend_caption(const ms_subject *subject, bool in_ppm);

/* How to read the panels, once they are drawn. */
char *ms_notes_caption(const ms_panel *panels);

char *ms_profile_caption(const ms_subject *subject, const ms_route *route);
char *ms_curve_caption(const ms_subject *subject, int index, double low_ppm, double high_ppm);

/* Writes a caption as a paragraph, and frees it. Returns the y below it. */
double ms_write_caption(ms_canvas *canvas, char *caption, double x, double top, double width,
                        ms_lettering style);

#endif
