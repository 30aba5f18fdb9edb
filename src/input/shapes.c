#include "input/shapes.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "settings/settings.h"

#include <math.h>

void ms_shapes_free(ms_shapes *shapes) {
    ms_paths_free(&shapes->paths);
    free(shapes->name);
    free(shapes->crs.wkt);
    free(shapes->weights);
    free(shapes->weight_field);
    *shapes = (ms_shapes){0};
}

bool ms_is_inline(const char *source) {
    const char *first = source + strspn(source, " \t\r\n");
    return *first == '{' && strchr(first, '"');
}

const char *ms_source_label(const char *source) {
    return ms_is_inline(source)       ? "the GeoJSON text"
           : strcmp(source, "-") == 0 ? "standard input"
                                      : source;
}

modster_status ms_blame_source(modster_status status, const char *source) {
    if (status == MODSTER_BAD_REGION)
        modster_private_set_error("%.300s: %s", ms_source_label(source), modster_error());
    return status;
}

void ms_rename(char **name, const char *new_name) {
    char *clean =
        CPLIsUTF8(new_name, -1) ? CPLStrdup(new_name) : CPLForceToASCII(new_name, -1, '?');
    for (char *c = clean; *c; c++)
        if ((unsigned char)*c < ' ' || *c == 0x7f)
            *c = ' ';
    char *copy = *clean ? strdup(clean) : NULL;
    if (copy) {
        free(*name);
        *name = copy;
    }
    CPLFree(clean);
}

double ms_height_unit(double given, double own, const ms_file_crs *crs, const char *source,
                      const modster_settings *settings) {
    double unit = given > 0 ? given : own > 0 ? own : fabs(crs->height_unit);
    if (unit == 0 && crs->horizontal_unit > 0 && crs->horizontal_unit != 1)
        ms_warn(settings,
                "%s names no unit of height, and metres were assumed, though its CRS is "
                "not in metres; say which with --height-unit",
                ms_source_label(source));
    return (unit > 0 ? unit : 1) * (crs->height_unit < 0 ? -1 : 1);
}
