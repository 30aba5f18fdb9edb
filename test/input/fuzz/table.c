/* Any bytes are refused, or give rows in order that each have a fault or finite coordinates. */
#include "input/table/table.h"
#include "input/landxml.h"

#include <math.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void read_rows(ms_text *text, const ms_read_request *request, const ms_file_crs *crs) {
    ms_table table;
    ms_row row;
    modster_status status = ms_table_open(text, request, crs, &table);
    for (long last = 0;
         status == MODSTER_OK && ms_table_next(&table, &row) == MODSTER_OK && row.line;
         last = row.line)
        if (row.line <= last || (!row.fault && (isnan(row.xy[0]) || isnan(row.xy[1]))))
            abort();
    ms_table_close(&table);
}

/* The first byte chooses the CRS and the letters. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static ms_file_crs degrees, feet;
    if (!feet.wkt && ms_file_crs_parse("EPSG:3738", &feet) != MODSTER_OK)
        abort();
    if (size == 0)
        return 0;
    ms_gdal_scope gdal = {0};
    bool projected = (data[0] & 7) == 7;
    const ms_read_request request = {.source = "a.csv",
                                     .crs_setting = "point-crs",
                                     .columns = data[0] & 8 ? "PNEZD" : NULL,
                                     .wants_z = data[0] & 1,
                                     .grid = &degrees,
                                     .gdal = &gdal};
    ms_file_crs *crs = projected ? &feet : &degrees;
    char *bytes = calloc(size, 1);
    ms_text text = {0};
    double unit;
    CPLPushErrorHandler(CPLQuietErrorHandler);
    if (ms_decode_piece(&text.decoder, memcpy(bytes, data + 1, size - 1), size - 1, &text.text) ==
        MODSTER_OK) {
        text.length = strlen(text.text);
        if (!(projected && *text.text == '<' && ms_is_landxml(text.text)) ||
            ms_landxml_to_table(&request, &text, crs, &unit) == MODSTER_OK)
            read_rows(&text, &request, crs);
    }
    CPLPopErrorHandler();
    ms_text_close(&text);
    free(bytes);
    return 0;
}
