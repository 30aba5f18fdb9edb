#include "plot/output.h"

#include "core/error.h"
#include "core/text.h"
#include "platform/file.h"
#include "platform/path.h"
#include "platform/thread.h"
#include "support/text_buffer.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool ms_plot_format_of(const char *path, ms_plot_format *format) {
    static const struct {
        const char *extension;
        ms_plot_format format;
    } known[] = {{".svg", MS_PLOT_SVG},
                 {".png", MS_PLOT_PNG},
                 {".pdf", MS_PLOT_PDF},
                 {".tif", MS_PLOT_TIFF},
                 {".tiff", MS_PLOT_TIFF}};
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < sizeof known / sizeof *known; i++) {
        if (ms_same_name(extension, known[i].extension)) {
            *format = known[i].format;
            return true;
        }
    }
    return false;
}

static modster_status cannot_write(const char *path, int error) {
    return MS_FAIL(MODSTER_FILE_ERROR, "cannot write %s: %s", path, ms_error_text(error));
}

modster_status modster_plot_check(const char *path) {
    ms_plot_format format;
    if (!path || !ms_plot_format_of(path, &format))
        return MS_FAIL(
            MODSTER_BAD_SETTING,
            "%s: a picture's name must end in .svg, .png or .pdf, and a raster's in .tif",
            path ? path : "no file");
    if (ms_kind_of_file(path) == MS_FOLDER)
        return cannot_write(path, EISDIR);
    char *folder = ms_path_beside(path, ".");
    if (!folder)
        return MS_OUT_OF_MEMORY();
    modster_status status = ms_can_write(folder) ? MODSTER_OK : cannot_write(path, errno);
    free(folder);
    return status;
}

modster_status ms_plot_write(const char *path, const void *bytes, size_t size) {
    char name[48];
    snprintf(name, sizeof name, ".modster-plot-%lu.tmp", ms_thread_number());
    char *beside = ms_path_beside(path, name);
    if (!beside)
        return MS_OUT_OF_MEMORY();
    FILE *file = ms_open_file(beside, "wx");
    bool written = file && fwrite(bytes, 1, size, file) == size;
    modster_status status = MODSTER_OK;
    if (!file || fclose(file) != 0 || !written || !ms_replace_file(beside, path)) {
        status = cannot_write(path, errno);
        if (file)
            ms_remove_file(beside);
    }
    free(beside);
    return status;
}
