/* The typeface of the plots, DejaVu Sans: the system's, or the copy that a portable build carries.
 */
#ifndef MS_ENGINES_FONT_H
#define MS_ENGINES_FONT_H

#include <cairo.h>

#include <stdbool.h>

/* If that typeface is missing, cairo takes another. */
void ms_choose_font(cairo_t *cr, bool bold);

#endif
