#include "engines/font.h"

#ifndef MODSTER_PORTABLE

void ms_choose_font(cairo_t *cr, bool bold) {
    cairo_select_font_face(cr, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL,
                           bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
}

#else

#include "engines/carried.h"
#include "engines/gdal.h"
#include "platform/thread.h"

#include <cairo-ft.h>

static cairo_font_face_t *faces[2];

/* From memory, because FreeType cannot open every path on Windows. The face is never freed. */
static cairo_font_face_t *load_face(FT_Library library, const char *name) {
    char *path = ms_carried_path(name);
    GByte *bytes = NULL;
    vsi_l_offset size = 0;
    FT_Face face;
    CPLPushErrorHandler(CPLQuietErrorHandler);
    bool loaded = path && VSIIngestFile(NULL, path, &bytes, &size, -1) &&
                  FT_New_Memory_Face(library, bytes, (FT_Long)size, 0, &face) == 0;
    CPLPopErrorHandler();
    free(path);
    if (!loaded)
        VSIFree(bytes);
    return loaded ? cairo_ft_font_face_create_for_ft_face(face, 0) : NULL;
}

static void load_faces(void) {
    FT_Library library;
    if (FT_Init_FreeType(&library) != 0)
        return;
    faces[false] = load_face(library, "fonts/DejaVuSans.ttf");
    faces[true] = load_face(library, "fonts/DejaVuSans-Bold.ttf");
}

void ms_choose_font(cairo_t *cr, bool bold) {
    static ms_once once;
    ms_run_once(&once, load_faces);
    cairo_set_font_face(cr, faces[bold]);
}

#endif
