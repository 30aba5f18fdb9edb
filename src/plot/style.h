/* Colours and lettering. Lengths are in points. */
#ifndef MS_PLOT_STYLE_H
#define MS_PLOT_STYLE_H

#include <stdbool.h>

typedef struct ms_colour {
    double red, green, blue, alpha;
} ms_colour;

static inline ms_colour ms_grey(double lightness) {
    return (ms_colour){lightness, lightness, lightness, 1};
}

typedef struct ms_lettering {
    double size;
    double anchor; /* 0 starts the text at x, 0.5 centres it there and 1 ends it there */
    double angle;
    double grey;
    bool bold, halo;
    bool whole; /* a paragraph is not cut short after four lines */
} ms_lettering;

/* Of the white about a label; the width is a share of the letters' size. */
#define MS_HALO_WIDTH 0.36
#define MS_HALO_OPACITY 0.85

#endif
