/* Figures that are easy to say. */
#ifndef MS_SUPPORT_ROUND_FIGURE_H
#define MS_SUPPORT_ROUND_FIGURE_H

#include <math.h>

/* The nearest of 1, 2 and 5 times a power of ten. */
static inline double ms_round_figure(double value) {
    double unit = pow(10, floor(log10(value))), lead = value / unit;
    return unit * (lead < 1.5 ? 1 : lead < 3.5 ? 2 : lead < 7.5 ? 5 : 10);
}

#endif
