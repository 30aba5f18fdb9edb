#include "input/spreadsheet.h"

#include "core/error.h"
#include "crs/dataset.h"
#include "engines/gdal.h"
#include "input/table/header.h"
#include "input/table/rows.h"

/* GDAL is to give every row as it stands, since a title may stand above the header. */
static const char *const options[][2] = {
    {"OGR_XLSX_HEADERS", "DISABLE"}, {"OGR_XLSX_FIELD_TYPES", "STRING"},
    {"OGR_ODS_HEADERS", "DISABLE"},  {"OGR_ODS_FIELD_TYPES", "STRING"},
    {"OGR_XLS_HEADERS", "DISABLE"},  {"OGR_XLS_FIELD_TYPES", "STRING"}};

enum { OPTIONS = sizeof options / sizeof *options };

/* Each row is on the line of its own number. */
static modster_status read_sheet(OGRLayerH sheet, ms_text *text) {
    ms_buffer rows = {0};
    int width = OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(sheet));
    GIntBig line = 1;
    OGR_L_ResetReading(sheet);
    for (OGRFeatureH row; (row = OGR_L_GetNextFeature(sheet)); OGR_F_Destroy(row)) {
        for (; line < OGR_F_GetFID(row); line++)
            ms_buffer_add(&rows, "\n");
        for (int i = 0; i < width; i++)
            ms_write_cell(&rows, OGR_F_GetFieldAsString(row, i), i + 1 == width);
        line++;
    }
    return ms_text_of_cells(&rows, text);
}

static modster_status choose_sheet(const ms_read_request *request, GDALDatasetH book,
                                   ms_text *text) {
    ms_name_list all = {""}, others = {""};
    int count = GDALDatasetGetLayerCount(book), best = 0, ties = 0;
    const char *chosen = NULL;
    modster_status status = MODSTER_OK;
    for (int i = 0; i < count && status == MODSTER_OK; i++) {
        OGRLayerH sheet = GDALDatasetGetLayer(book, i);
        ms_text own = {0};
        ms_list_name(&all, OGR_L_GetName(sheet));
        if (request->layer && !EQUAL(request->layer, OGR_L_GetName(sheet)))
            continue;
        status = read_sheet(sheet, &own);
        int rank = status != MODSTER_OK           ? 0
                   : own.length == 0              ? 1
                   : ms_has_header(&own, request) ? 3
                                                  : 2;
        ties = rank > best ? 1 : ties + (rank == best);
        ms_text_close(rank > best ? text : &own);
        if (rank > best) {
            *text = own;
            best = rank;
            chosen = OGR_L_GetName(sheet);
        }
    }
    if (status != MODSTER_OK)
        return status;
    if (*request->gdal->failure)
        return MS_FAIL(MODSTER_BAD_REGION, "GDAL could not read all of it: %s",
                       request->gdal->failure);
    if (ties != 1)
        return ms_refuse_layers(
            request, ties ? "it has several sheets" : "it has no sheet of that name", &all);
    for (int i = 0; i < count; i++)
        if (strcmp(OGR_L_GetName(GDALDatasetGetLayer(book, i)), chosen) != 0)
            ms_list_name(&others, OGR_L_GetName(GDALDatasetGetLayer(book, i)));
    ms_account_add(request->account, "layer", "%s", chosen);
    if (*others.text)
        ms_account_add(request->account, "left_out", "the other sheets (%s)", others.text);
    return MODSTER_OK;
}

modster_status ms_spreadsheet_to_table(const ms_read_request *request, const char *path,
                                       ms_text *text) {
    char *hosts[OPTIONS];
    for (int i = 0; i < OPTIONS; i++) {
        const char *value = CPLGetThreadLocalConfigOption(options[i][0], NULL);
        hosts[i] = value ? CPLStrdup(value) : NULL;
        CPLSetThreadLocalConfigOption(options[i][0], options[i][1]);
    }
    *request->gdal->failure = '\0';
    GDALDatasetH book = GDALOpenEx(path, GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR, NULL, NULL, NULL);
    modster_status status = book ? choose_sheet(request, book, text)
                                 : MS_FAIL(MODSTER_BAD_REGION, "GDAL cannot read it: %s",
                                           ms_why_unread(path, request->gdal->failure));
    if (book)
        GDALClose(book);
    for (int i = 0; i < OPTIONS; i++) {
        CPLSetThreadLocalConfigOption(options[i][0], hosts[i]);
        CPLFree(hosts[i]);
    }
    return status;
}
