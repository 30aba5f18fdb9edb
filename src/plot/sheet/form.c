#include "plot/sheet/form.h"

#include <math.h>
#include <stdlib.h>

enum { LABEL_WIDTH = 150 };

void ms_form_heading(ms_canvas *page, const char *heading) {
    page->height = ms_canvas_paragraph(page, heading, 0, page->height + 9, MS_FORM_WIDTH,
                                       (ms_lettering){.size = 9.5, .bold = true});
    cairo_move_to(page->cr, 0, page->height);
    cairo_line_to(page->cr, MS_FORM_WIDTH, page->height);
    ms_canvas_stroke(page, ms_grey(0.3), 0.5);
    page->height += 3;
}

void ms_form_entry(ms_canvas *page, const char *label, const char *format, ...) {
    ms_buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    ms_buffer_add_list(&text, format, arguments);
    va_end(arguments);
    page->failed |= text.failed;
    double below = ms_canvas_paragraph(page, label, 0, page->height, LABEL_WIDTH - 6,
                                       (ms_lettering){.size = 8, .grey = 0.35});
    page->height = fmax(below, ms_canvas_paragraph(page, text.text ? text.text : "", LABEL_WIDTH,
                                                   page->height, MS_FORM_WIDTH - LABEL_WIDTH,
                                                   (ms_lettering){.size = 8, .whole = true}));
    free(text.text);
}

void ms_form_note(ms_canvas *page, const char *text) {
    page->height = ms_canvas_paragraph(page, text, 0, page->height + 2, MS_FORM_WIDTH,
                                       (ms_lettering){.size = 7, .grey = 0.25, .whole = true});
}
