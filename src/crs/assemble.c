#include "crs/assemble.h"

#include "core/angle.h"
#include "core/error.h"
#include "crs/unaided.h"
#include "engines/proj.h"
#include "support/text_buffer.h"

#include <stdlib.h>
#include <string.h>

/* In WKT, a quotation mark is doubled. */
static void add_quoted(ms_buffer *wkt, const char *text) {
    ms_buffer_add(wkt, "\"");
    for (; *text; text++)
        ms_buffer_add(wkt, "%c%s", *text, *text == '"' ? "\"" : "");
    ms_buffer_add(wkt, "\"");
}

/* PROJ's C API cannot set a usage or a remark, so they go in as text, before the last bracket. */
static char *with_usage(const char *plain, const ms_crs_parts *parts) {
    const modster_bounds *b = &parts->bounds;
    ms_buffer wkt = {0};
    ms_buffer_add(&wkt, "%.*s,USAGE[SCOPE[\"unknown\"],AREA[", (int)strlen(plain) - 1, plain);
    add_quoted(&wkt, parts->area);
    ms_buffer_add(&wkt, "],BBOX[%.15g,%.15g,%.15g,%.15g]]", floor(100 * b->south / MS_DEGREE) / 100,
                  floor(100 * b->west / MS_DEGREE) / 100, ceil(100 * b->north / MS_DEGREE) / 100,
                  ceil(100 * b->east / MS_DEGREE) / 100);
    if (parts->remark) {
        ms_buffer_add(&wkt, ",REMARK[");
        add_quoted(&wkt, parts->remark);
        ms_buffer_add(&wkt, "]");
    }
    ms_buffer_add(&wkt, "]");
    return ms_buffer_take(&wkt);
}

static char *assembled_wkt(PJ_CONTEXT *context, const ms_crs_parts *parts) {
    char *text = ms_format("%s +type=crs", parts->definition);
    PJ *plain = text ? ms_create_crs(context, text) : NULL,
       *base = proj_create(context, parts->base);
    PJ *based = plain && base ? proj_crs_alter_geodetic_crs(context, plain, base) : NULL;
    PJ *named = based ? proj_alter_name(context, based, parts->name) : NULL;
    const char *const one_line[] = {"MULTILINE=NO", NULL};
    const char *wkt = named ? proj_as_wkt(context, named, PJ_WKT2_2019, one_line) : NULL;
    free(text);
    text = wkt ? with_usage(wkt, parts) : NULL;
    proj_destroy(named);
    proj_destroy(based);
    proj_destroy(base);
    proj_destroy(plain);
    return text;
}

modster_status ms_crs_assemble(const ms_crs_parts *parts, modster_crs **crs) {
    *crs = NULL;
    modster_register(); /* opening the result reports any failure */
    ms_context *context = ms_context_create();
    char *wkt = context ? assembled_wkt(context->proj, parts) : NULL;
    char *definition = strdup(parts->definition);
    modster_status status =
        !context || !definition ? MS_OUT_OF_MEMORY()
        : wkt
            ? modster_crs_open(wkt, NULL, crs)
            : MS_FAIL(MODSTER_BAD_CRS, "PROJ cannot make a CRS of the map: %s", context->complaint);
    free(*crs ? (*crs)->definition : definition);
    if (*crs)
        (*crs)->definition = definition;
    free(wkt);
    ms_context_destroy(context);
    return status;
}
