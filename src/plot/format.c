#include "plot/format.h"

#include "core/error.h"
#include "core/text.h"

#include <string.h>

modster_status ms_plot_format_of(const char *path, ms_plot_format *format) {
    static const struct {
        const char *extension;
        ms_plot_format format;
    } known[] = {{".svg", MS_PLOT_SVG},
                 {".png", MS_PLOT_PNG},
                 {".pdf", MS_PLOT_PDF},
                 {".tif", MS_PLOT_TIFF},
                 {".tiff", MS_PLOT_TIFF}};
    const char *extension = path ? strrchr(path, '.') : NULL;
    for (size_t i = 0; extension && i < sizeof known / sizeof *known; i++) {
        if (ms_same_name(extension, known[i].extension)) {
            *format = known[i].format;
            return MODSTER_OK;
        }
    }
    return MS_FAIL(MODSTER_BAD_SETTING,
                   "%s: a picture's name must end in .svg, .png or .pdf, and a raster's in .tif",
                   path ? path : "no file");
}
