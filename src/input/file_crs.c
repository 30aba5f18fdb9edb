#include "input/file_crs.h"

#include "core/angle.h"
#include "core/error.h"
#include "crs/dataset.h"
#include "crs/designation.h"
#include "engines/gdal.h"

static void note_axes(PJ_CONTEXT *context, const PJ *part, ms_file_crs *crs) {
    PJ_TYPE type = proj_get_type(part);
    if (type == PJ_TYPE_BOUND_CRS || type == PJ_TYPE_COMPOUND_CRS) {
        for (int i = 0; i < (type == PJ_TYPE_BOUND_CRS ? 1 : 2); i++) {
            PJ *inner = type == PJ_TYPE_BOUND_CRS ? proj_get_source_crs(context, part)
                                                  : proj_crs_get_sub_crs(context, part, i);
            if (inner)
                note_axes(context, inner, crs);
            proj_destroy(inner);
        }
        return;
    }
    PJ *cs = proj_crs_get_coordinate_system(context, part);
    for (int i = 0; cs && i < proj_cs_get_axis_count(context, cs); i++) {
        const char *direction = "", *letter = "";
        double unit = 0;
        proj_cs_get_axis_info(context, cs, i, NULL, &letter, &direction, &unit, NULL, NULL, NULL);
        if (EQUAL(direction, "up") || EQUAL(direction, "down")) {
            crs->height_unit = EQUAL(direction, "up") ? unit : -unit;
            crs->ellipsoidal = type != PJ_TYPE_VERTICAL_CRS;
        } else if (proj_cs_get_type(context, cs) == PJ_CS_TYPE_CARTESIAN) {
            crs->horizontal_unit = unit;
            crs->north_first =
                i == 0 ? EQUAL(direction, "north") : crs->north_first && EQUAL(direction, "east");
            crs->x_is_second = i == 1 && EQUAL(letter, crs->north_first ? "Y" : "X");
        } else {
            crs->angle_unit = unit / MS_DEGREE;
            crs->west_positive |= EQUAL(direction, "west");
        }
    }
    proj_destroy(cs);
}

static modster_status define(const char *text, ms_file_crs *crs) {
    ms_context *context = ms_context_create();
    if (!context)
        return MS_OUT_OF_MEMORY();
    PJ *whole;
    modster_status status = ms_data_crs_of(context, text, NULL, &whole);
    const char *wkt = whole ? proj_as_wkt(context->proj, whole, PJ_WKT2_2019, NULL) : NULL;
    if (whole && !wkt)
        status = MS_FAIL(MODSTER_INVALID_PARAMETER, "PROJ cannot write out the CRS %.200s", text);
    else if (wkt && !(crs->wkt = strdup(wkt)))
        status = MS_OUT_OF_MEMORY();
    else if (wkt)
        note_axes(context->proj, whole, crs);
    proj_destroy(whole);
    ms_context_destroy(context);
    return status;
}

/* A GeoPackage with no CRS has an "Undefined ... SRS". pyproj names real ones "undefined". */
static bool is_placeholder(const char *name) {
    return !name || (STARTS_WITH_CI(name, "Undefined") && strcasestr(name, "SRS"));
}

modster_status ms_file_crs_of(OGRSpatialReferenceH srs, ms_file_crs *crs) {
    *crs = (ms_file_crs){0};
    if (!srs || is_placeholder(OSRGetName(srs)))
        return MODSTER_OK;
    int count = 0;
    const int *axis = OSRGetDataAxisToSRSAxisMapping(srs, &count);
    crs->order = count >= 2 && axis[0] == 2 ? MS_REVERSED : MS_AS_DEFINED;
    if (count >= 2 && (axis[0] < 0 || axis[1] < 0))
        return MS_FAIL(MODSTER_BAD_REGION, "its axes run against those of its CRS");
    char *wkt = ms_reference_text(srs);
    modster_status status =
        wkt ? define(wkt, crs) : MS_FAIL(MODSTER_BAD_REGION, "GDAL cannot write out its CRS");
    free(wkt);
    return status;
}

modster_status ms_file_crs_parse(const char *text, ms_file_crs *crs) {
    *crs = (ms_file_crs){0};
    return define(text, crs);
}

bool ms_file_crs_applies(const ms_file_crs *crs, const ms_datum *datum) {
    return crs->wkt && (!crs->assumed || ms_is_earth(datum));
}
