/* The regions that are given by a few numbers. */
#ifndef MS_REGION_FIGURE_H
#define MS_REGION_FIGURE_H

#include <modster/region.h>

/* What is wrong with the numbers themselves, as a sentence; or null. */
const char *ms_box_fault(const modster_bounds *box);
const char *ms_figure_fault(const modster_figure *figure);

#endif
