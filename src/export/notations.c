#include "export/notations.h"

#include "core/angle.h"
#include "core/error.h"
#include "crs/datum_loss.h"
#include "crs/parts.h"
#include "export/trial.h"
#include "settings/settings.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char *const ONE_LINE[] = {"MULTILINE=NO", NULL};

static modster_status add_written(const modster_crs *crs, const char *written, ms_buffer *text) {
    if (!written)
        return MS_FAIL(MODSTER_BAD_CRS, "PROJ cannot write this CRS in that form: %s",
                       crs->context->complaint);
    ms_buffer_add(text, "%s", written);
    return MODSTER_OK;
}

modster_status ms_add_wkt(const modster_crs *crs, const PJ *object, ms_buffer *text) {
    return add_written(
        crs, object ? proj_as_wkt(crs->context->proj, object, PJ_WKT2_2019, NULL) : NULL, text);
}

modster_status ms_write_wkt(const modster_crs *crs, const modster_settings *settings,
                            ms_buffer *text) {
    (void)settings;
    return ms_add_wkt(crs, crs->object, text);
}

modster_status ms_write_wkt1(const modster_crs *crs, const modster_settings *settings,
                             ms_buffer *text) {
    (void)settings;
    /* PROJ would leave out the axes of a map that runs west or south, and so turn it over. */
    const char *const options[] = {ONE_LINE[0], strpbrk(crs->axis, "ws") ? "OUTPUT_AXIS=YES" : NULL,
                                   NULL};
    return add_written(crs, proj_as_wkt(crs->context->proj, crs->object, PJ_WKT1_GDAL, options),
                       text);
}

modster_status ms_write_projjson(const modster_crs *crs, const modster_settings *settings,
                                 ms_buffer *text) {
    (void)settings;
    return add_written(crs, proj_as_projjson(crs->context->proj, crs->object, NULL), text);
}

/* ESRI's dialect drops what it has no word for, so stock PROJ reads the text back and runs it. */
static modster_status check_prj(const modster_crs *crs, const char *prj) {
    ms_area area = {0};
    PJ *read = proj_create(crs->context->proj, prj);
    /* By its name, PROJ may give it a registered CRS's order of axes, which GIS programs ignore. */
    PJ *nameless = read ? proj_alter_name(crs->context->proj, read, "unknown") : NULL;
    PJ *operation = ms_stock_projection(crs, nameless);
    modster_status status = ms_area_add_grid(crs, ms_bounds_to_try(crs), -0.1, 7, MS_NEEDED, &area);
    ms_trial trial = ms_try(crs, &area, operation, ms_gis_convention(crs));
    if (status == MODSTER_OK && trial.wrong + trial.missed > 0) {
        char *fault = ms_trial_fault(&trial);
        status = fault ? MS_FAIL(MODSTER_BAD_CRS,
                                 "an ESRI .prj cannot hold this CRS: when PROJ reads it back, %s; "
                                 "use --wkt",
                                 fault)
                       : MS_OUT_OF_MEMORY();
        free(fault);
    }
    proj_destroy(operation);
    proj_destroy(nameless);
    proj_destroy(read);
    ms_area_free(&area);
    return status;
}

/*
 * Where PROJ knows no ESRI name for a method, it writes GDAL's, whose parameters are in small
 * letters. ESRI calls a stereographic at a pole what it calls any other.
 */
static modster_status make_esri(const modster_crs *crs, ms_buffer *text) {
    static const char polar[] = "PROJECTION[\"Polar_Stereographic\"]";
    const char *first = strstr(text->text, "PARAMETER[\"");
    if (!first || !islower((unsigned char)first[strlen("PARAMETER[\"")]))
        return MODSTER_OK;
    const char *method = strstr(text->text, polar), *unit = strstr(first, ",UNIT[");
    if (!method || !unit || !crs->map)
        return MS_FAIL(MODSTER_BAD_CRS, "PROJ knows no ESRI name for this CRS's method, so an ESRI "
                                        ".prj cannot hold it; use --wkt");
    const modster_params *p = &crs->operation.params;
    ms_buffer esri = {0};
    ms_buffer_add(&esri,
                  "%.*sPROJECTION[\"Stereographic\"],PARAMETER[\"False_Easting\",%.15g],"
                  "PARAMETER[\"False_Northing\",%.15g],PARAMETER[\"Central_Meridian\",%.15g],"
                  "PARAMETER[\"Scale_Factor\",%.15g],PARAMETER[\"Latitude_Of_Origin\",%.15g]%s",
                  (int)(method - text->text), text->text, p->x_0 / crs->to_meter,
                  p->y_0 / crs->to_meter, p->lon_0 / MS_DEGREE, p->k_0, p->lat_0 / MS_DEGREE, unit);
    free(text->text);
    *text = esri;
    return text->failed ? MS_OUT_OF_MEMORY() : MODSTER_OK;
}

static void warn_of_name(const modster_crs *crs, const char *prj,
                         const modster_settings *settings) {
    const char *name = modster_crs_name(crs), *written = prj + strcspn(prj, "\"") + 1;
    for (const char *c = name; c && *c; c++) {
        if ((unsigned char)*c >= 0x80) {
            ms_warn(
                settings,
                "an ESRI .prj has only ASCII letters in its names, so %.200s is written as %.*s",
                name, (int)strcspn(written, "\""), written);
            return;
        }
    }
}

modster_status ms_write_prj(const modster_crs *crs, const modster_settings *settings,
                            ms_buffer *text) {
    if (crs->map && crs->operation.params.order > 0)
        return MS_FAIL(MODSTER_BAD_CRS,
                       "an ESRI .prj holds only standard projections, and this is a mod_ster; use "
                       "--ntv2 or --portable, or design a standard map with --family");
    PJ *plane = ms_horizontal_of(crs->context->proj, crs->object);
    modster_status status = add_written(
        crs, plane ? proj_as_wkt(crs->context->proj, plane, PJ_WKT1_ESRI, ONE_LINE) : NULL, text);
    proj_destroy(plane);
    if (status == MODSTER_OK)
        status = text->failed ? MS_OUT_OF_MEMORY() : make_esri(crs, text);
    if (status == MODSTER_OK)
        status = check_prj(crs, text->text);
    if (status == MODSTER_OK)
        warn_of_name(crs, text->text, settings);
    if (status == MODSTER_OK)
        ms_warn_of_datum_loss(crs, text->text, "an ESRI .prj",
                              "set the shift or grid in the program that loads it, or use --wkt",
                              settings);
    return status;
}
