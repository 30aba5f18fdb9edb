/* modster_export(): the table of forms. */
#include "core/error.h"
#include "core/text.h"
#include "export/forms.h"

#include <modster/export.h>

#include <stdlib.h>

static modster_status add_from_proj(const modster_crs *crs, const char *written, ms_buffer *text) {
    if (!written)
        return MS_FAIL(MODSTER_BAD_CRS, "PROJ cannot write this CRS in that form: %s",
                       crs->context->complaint);
    ms_buffer_add(text, "%s", written);
    return MODSTER_OK;
}

static modster_status write_wkt(const modster_crs *crs, const modster_settings *settings,
                                ms_buffer *text) {
    (void)settings;
    return add_from_proj(crs, proj_as_wkt(crs->context->proj, crs->object, PJ_WKT2_2019, NULL),
                         text);
}

static modster_status write_wkt1(const modster_crs *crs, const modster_settings *settings,
                                 ms_buffer *text) {
    (void)settings;
    const char *const one_line[] = {"MULTILINE=NO", NULL};
    return add_from_proj(crs, proj_as_wkt(crs->context->proj, crs->object, PJ_WKT1_GDAL, one_line),
                         text);
}

static modster_status write_projjson(const modster_crs *crs, const modster_settings *settings,
                                     ms_buffer *text) {
    (void)settings;
    return add_from_proj(crs, proj_as_projjson(crs->context->proj, crs->object, NULL), text);
}

static const struct form {
    const char *name;
    ms_form_writer *write;
    bool needs_map;
} forms[] = {{"wkt", write_wkt, false},           {"wkt1", write_wkt1, false},
             {"projjson", write_projjson, false}, {"pipeline", ms_write_pipeline, true},
             {"domain", ms_write_domain, true},   {0}};

modster_status modster_export(const modster_crs *crs, const char *form,
                              const modster_settings *settings, char **text) {
    *text = NULL;
    const struct form *chosen = forms;
    while (chosen->name && !ms_same_name(chosen->name, form))
        chosen++;
    if (!chosen->name)
        return MS_FAIL(MODSTER_BAD_SETTING, "there is no form named %.100s", form);
    if (chosen->needs_map && !crs->map)
        return MS_FAIL(MODSTER_BAD_CRS, "--%s is for mod_ster, stere and ups, and this is %.200s",
                       chosen->name, crs->definition);
    *crs->context->complaint = '\0';
    ms_buffer buffer = {0};
    modster_status status = chosen->write(crs, settings, &buffer);
    if (status != MODSTER_OK) {
        free(buffer.text);
        return status;
    }
    *text = ms_buffer_take(&buffer);
    return *text ? MODSTER_OK : MS_OUT_OF_MEMORY();
}
