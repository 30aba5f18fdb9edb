#include "input/weight_field.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "input/table/amount.h"
#include "support/array.h"

#include <math.h>

modster_status ms_find_weight_field(const ms_read_request *request, const ms_source *source,
                                    OGRLayerH layer, ms_shapes *shapes, ms_weight_field *field) {
    static const char *const usual[] = {"weight", "population", "pop", NULL};
    OGRFeatureDefnH definition = OGR_L_GetLayerDefn(layer);
    *field = (ms_weight_field){.index = -1, .source = source};
    if (request->weight_field)
        field->index = OGR_FD_GetFieldIndex(definition, request->weight_field);
    for (int i = 0; !request->weight_field && field->index < 0 && usual[i]; i++)
        field->index = OGR_FD_GetFieldIndex(definition, usual[i]);
    if (field->index >= 0)
        ms_rename(&shapes->weight_field,
                  OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(definition, field->index)));
    if (field->index >= 0 || !request->weight_field)
        return MODSTER_OK;

    char list[400] = "";
    for (int i = source->is_table; i < OGR_FD_GetFieldCount(definition); i++) {
        CPLStrlcat(list, *list ? ", " : "", sizeof list);
        CPLStrlcat(list, OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(definition, i)), sizeof list);
    }
    return MS_FAIL(MODSTER_BAD_REGION, "it has no attribute named %.100s; it has %s",
                   request->weight_field, *list ? list : "none");
}

static const char *read_weight(ms_weight_field *field, OGRFeatureH feature, double *weight) {
    const char *text = OGR_F_GetFieldAsString(feature, field->index);
    OGRFieldType type = OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, field->index));
    const char *fault = NULL;
    *weight = 0;
    if (!*text)
        field->empty++;
    else if (type == OFTReal || type == OFTInteger || type == OFTInteger64)
        *weight = OGR_F_GetFieldAsDouble(feature, field->index);
    else
        fault = ms_parse_amount(text, field->source->habits.decimal_mark, weight);
    return fault ? fault : *weight >= 0 && isfinite(*weight) ? NULL : "is negative or not finite";
}

modster_status ms_add_weight(ms_weight_field *field, OGRFeatureH feature, ms_shapes *shapes) {
    if (!MS_GROW(shapes->weights, shapes->feature_count))
        return MS_OUT_OF_MEMORY();
    double *weight = &shapes->weights[shapes->feature_count];
    *weight = 1;
    const char *fault = field->index >= 0 ? read_weight(field, feature, weight) : NULL;
    if (!fault)
        return MODSTER_OK;
    bool table = field->source->is_table;
    return MS_FAIL(
        MODSTER_BAD_REGION, "%s %lld: the %s \"%.40s\" %s", table ? "line" : "feature",
        table ? OGR_F_GetFieldAsInteger64(feature, OGR_F_GetFieldIndex(feature, MS_CSV_LINE))
              : OGR_F_GetFID(feature),
        shapes->weight_field, OGR_F_GetFieldAsString(feature, field->index), fault);
}
