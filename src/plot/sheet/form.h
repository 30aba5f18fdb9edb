/* A page that is filled in from the top: headings, and entries of a label and a text. */
#ifndef MS_PLOT_SHEET_FORM_H
#define MS_PLOT_SHEET_FORM_H

#include "plot/canvas.h"

enum { MS_FORM_WIDTH = 510 };

/* The canvas's height is how far down the page has been filled. */
void ms_form_heading(ms_canvas *page, const char *heading);
void ms_form_entry(ms_canvas *page, const char *label, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* A sentence or more across the page, in smaller letters. */
void ms_form_note(ms_canvas *page, const char *text);

#endif
