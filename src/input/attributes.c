#include "input/attributes.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "input/table/amount.h"
#include "input/table/csv.h"
#include "settings/settings.h"

#include <math.h>

static int count_fields(OGRLayerH layer) {
    return OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(layer));
}

const char *ms_field_name(OGRLayerH layer, int index) {
    return OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(OGR_L_GetLayerDefn(layer), index));
}

char *ms_field_text(OGRFeatureH feature, int index) {
    char *text = NULL;
    if (index >= 0)
        ms_rename(&text, OGR_F_GetFieldAsString(feature, index));
    return text;
}

int ms_find_label_field(const ms_source *source, OGRLayerH layer, ms_role role) {
    if (source->is_table) /* whose first attribute is its line */
        return source->table.column[role] >= 0 ? source->table.column[role] + 1 : -1;
    int best = -1;
    for (int i = 0, rank = 0; i < count_fields(layer); i++) {
        int own = ms_label_rank(ms_field_name(layer, i), role);
        best = own > rank ? i : best;
        rank = own > rank ? own : rank;
    }
    return best;
}

modster_status ms_find_field(const ms_source *source, OGRLayerH layer, const char *name,
                             int *index) {
    bool optional = *name == '?' && name != source->request->weight_field;
    *index = OGR_FD_GetFieldIndex(OGR_L_GetLayerDefn(layer), name + optional);
    if (*index >= 0 || optional)
        return MODSTER_OK;
    ms_name_list names = {""};
    for (int i = source->is_table; i < count_fields(layer); i++)
        ms_list_name(&names, ms_field_name(layer, i));
    return MS_FAIL(MODSTER_BAD_REGION, "it has no attribute named %.100s; it has %s", name,
                   *names.text ? names.text : "none");
}

/* "Population (2020)" and "POP_EST" count people. "pop_density" does not, but is worth naming. */
static int guess_weight_field(const ms_source *source, OGRLayerH layer) {
    ms_name_list others = {""};
    int guess = -1;
    for (int i = count_fields(layer); i-- > 0;) {
        const char *name = ms_field_name(layer, i);
        if (guess < 0 && ms_heads_weights(name))
            guess = i;
        else if (strcasestr(name, "pop") || strcasestr(name, "weight"))
            ms_list_name(&others, name);
    }
    if (*others.text)
        ms_warn(source->request->settings,
                "%s: the weights %s%s; --weight-field chooses another attribute, such as %s",
                ms_source_label(source->request->source),
                guess < 0 ? "are all equal" : "were taken from ",
                guess < 0 ? "" : ms_field_name(layer, guess), others.text);
    return guess;
}

modster_status ms_find_weight_field(const ms_source *source, OGRLayerH layer, int *index) {
    static const char *const usual[] = {"?weight", "?population", "?pop", NULL};
    if (source->request->weight_field)
        return ms_find_field(source, layer, source->request->weight_field, index);
    *index = -1;
    for (int i = 0; *index < 0 && usual[i]; i++)
        ms_find_field(source, layer, usual[i], index);
    *index = *index < 0 ? guess_weight_field(source, layer) : *index;
    return MODSTER_OK;
}

modster_status ms_read_weight(const ms_source *source, OGRFeatureH feature, int index,
                              double *weight) {
    const char *text = OGR_F_GetFieldAsString(feature, index), *fault = NULL;
    OGRFieldDefnH field = OGR_F_GetFieldDefnRef(feature, index);
    OGRFieldType type = OGR_Fld_GetType(field);
    *weight = NAN;
    if (!*text)
        return MODSTER_OK;
    if (type == OFTReal || type == OFTInteger || type == OFTInteger64)
        *weight = OGR_F_GetFieldAsDouble(feature, index);
    else
        fault = ms_parse_amount(text, source->table.decimal_mark, weight);
    if (!fault && *weight >= 0 && isfinite(*weight))
        return MODSTER_OK;
    return MS_FAIL(
        MODSTER_BAD_REGION, "%s %lld: the %s \"%.40s\" %s", source->is_table ? "line" : "feature",
        source->is_table
            ? OGR_F_GetFieldAsInteger64(feature, OGR_F_GetFieldIndex(feature, MS_CSV_LINE))
            : OGR_F_GetFID(feature),
        OGR_Fld_GetNameRef(field), OGR_F_GetFieldAsString(feature, index),
        fault ? fault : "is negative or not finite");
}
