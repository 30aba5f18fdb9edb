#include "input/request.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "settings/lengths.h"
#include "settings/settings.h"

#include <math.h>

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

void ms_list_name(ms_name_list *list, const char *name) {
    CPLStrlcat(list->text, *list->text ? ", " : "", sizeof list->text);
    CPLStrlcat(list->text, name, sizeof list->text);
}

modster_status ms_refuse_layers(const ms_read_request *request, const char *why,
                                const ms_name_list *layers) {
    return MS_FAIL(MODSTER_BAD_REGION, "%s; choose one with --%slayer: %s", why,
                   request->wants_weights ? "weights-" : "", layers->text);
}

void ms_doubt_metres(const modster_settings *settings, const char *source, double crs_unit) {
    if (crs_unit > 0 && crs_unit != 1)
        ms_warn(settings,
                "%s names no unit of height, and metres were assumed, though the CRS is "
                "not in metres; say which with --height-unit",
                ms_source_label(source));
}

double ms_height_unit(const ms_read_request *request, double own, const ms_file_crs *crs) {
    double unit = request->height_unit > 0 ? request->height_unit
                  : own > 0                ? own
                                           : fabs(crs->height_unit);
    if (unit == 0)
        ms_doubt_metres(request->settings, request->source, crs->horizontal_unit);
    ms_account_add(request->account, "height_unit", "%s",
                   unit > 0 ? ms_unit_name(unit) : "m (assumed)");
    return (unit > 0 ? unit : 1) * (crs->height_unit < 0 ? -1 : 1);
}

void ms_account_for_crs(const ms_read_request *request, const ms_file_crs *crs) {
    const char *name = crs->wkt ? strchr(crs->wkt, '"') : NULL;
    if (name)
        ms_account_add(request->account, "crs", "%.*s", (int)strcspn(name + 1, "\""), name + 1);
    ms_account_add(request->account, "unit", "%s",
                   crs->horizontal_unit > 0 ? ms_unit_name(crs->horizontal_unit)
                   : !crs->wkt || fabs(crs->angle_unit - 1) < 1e-9 ? "degree"
                                                                   : "another angle");
}
