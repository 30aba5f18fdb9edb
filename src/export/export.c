/* modster_export(): the table of forms. */
#include "core/angle.h"
#include "core/error.h"
#include "core/text.h"
#include "export/domain/domain.h"
#include "export/extent.h"
#include "export/notations.h"
#include "export/ntv2/ntv2.h"
#include "export/stock/pipeline.h"
#include "export/stock/portable.h"
#include "settings/settings.h"

#include <modster/export.h>

#include <stdlib.h>

static const struct form {
    const char *name;
    ms_form_writer *write;
    bool needs_object, needs_map, names_method;
} forms[] = {{"wkt", ms_write_wkt, true, false, true},
             {"wkt1", ms_write_wkt1, true, false, true},
             {"projjson", ms_write_projjson, true, false, true},
             {"prj", ms_write_prj, true, false, true},
             {"portable", ms_write_portable, true, false, false},
             {"extent", ms_write_extent, false, false, false},
             {"pipeline", ms_write_pipeline, false, true, false},
             {"domain", ms_write_domain, false, true, false},
             {"ntv2", ms_write_ntv2, true, true, false},
             {0}};

static modster_status unknown_form(const char *name) {
    ms_buffer names = {0};
    for (const struct form *form = forms; form->name; form++)
        ms_buffer_add(&names, "%s%s", form == forms ? "" : ", ", form->name);
    modster_status status =
        names.failed ? MS_OUT_OF_MEMORY()
                     : MS_FAIL(MODSTER_BAD_SETTING,
                               "there is no form named %.100s; the forms are %s", name, names.text);
    free(names.text);
    return status;
}

/* On a sphere and about a pole, the two stereographics are the same map. */
static void warn_of_other_stereographic(const modster_crs *crs, const modster_settings *settings) {
    const modster_params *p = &crs->operation.params;
    if (crs->map && p->order == 0 && p->es > 0 && !ms_is_pole(p->lat_0))
        ms_warn(settings, "this is Snyder's stereographic; do not enter its parameters as Oblique "
                          "Stereographic or Double Stereographic, "
                          "which is another map and can be tens of metres away; design --family "
                          "sterea makes that one");
}

modster_status modster_export(const modster_crs *crs, const char *form,
                              const modster_settings *settings, char **text) {
    *text = NULL;
    const struct form *chosen = forms;
    while (chosen->name && !ms_same_name(chosen->name, form))
        chosen++;
    if (!chosen->name)
        return unknown_form(form);
    if (chosen->needs_object && !crs->object)
        return MS_FAIL(MODSTER_BAD_CRS, "PROJ cannot make a CRS of %.200s", crs->definition);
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
    if (chosen->names_method)
        warn_of_other_stereographic(crs, settings);
    *text = ms_buffer_take(&buffer);
    return *text ? MODSTER_OK : MS_OUT_OF_MEMORY();
}
