#include "plot/output.h"

#include "core/error.h"
#include "core/text.h"
#include "support/text_buffer.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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

/* The path of a name in the same folder. Free it with free(). */
static char *sibling(const char *path, const char *name) {
    const char *slash = strrchr(path, '/');
    return ms_format("%.*s%s", slash ? (int)(slash + 1 - path) : 0, path, name);
}

static modster_status cannot_write(const char *path, int error) {
    char text[128];
    return MS_FAIL(MODSTER_FILE_ERROR, "cannot write %s: %s", path,
                   strerror_r(error, text, sizeof text));
}

modster_status modster_plot_check(const char *path) {
    ms_plot_format format;
    if (!path || !ms_plot_format_of(path, &format))
        return MS_FAIL(
            MODSTER_BAD_SETTING,
            "%s: a picture's name must end in .svg, .png or .pdf, and a raster's in .tif",
            path ? path : "no file");
    struct stat about;
    if (stat(path, &about) == 0 && S_ISDIR(about.st_mode))
        return cannot_write(path, EISDIR);
    char *folder = sibling(path, ".");
    if (!folder)
        return MS_OUT_OF_MEMORY();
    modster_status status = access(folder, W_OK) == 0 ? MODSTER_OK : cannot_write(path, errno);
    free(folder);
    return status;
}

modster_status ms_plot_write(const char *path, const void *bytes, size_t size) {
    char name[48];
    snprintf(name, sizeof name, ".modster-plot-%ld.tmp", (long)gettid());
    char *beside = sibling(path, name);
    if (!beside)
        return MS_OUT_OF_MEMORY();
    FILE *file = fopen(beside, "wbxe");
    bool written = file && fwrite(bytes, 1, size, file) == size;
    modster_status status = MODSTER_OK;
    if (!file || fclose(file) != 0 || !written || rename(beside, path) != 0) {
        status = cannot_write(path, errno);
        if (file)
            remove(beside);
    }
    free(beside);
    return status;
}
