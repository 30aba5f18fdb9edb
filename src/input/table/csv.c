#include "input/table/csv.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "input/table/rows.h"

#include <math.h>

typedef struct rewriter {
    ms_table *table;
    bool *is_shape; /* for each column, whether it holds WKT */
    VSILFILE *out;
} rewriter;

/* GDAL takes a cell that it cannot read for no geometry, and says nothing. */
static bool is_wkt(char *cell) {
    char *wkt = STARTS_WITH_CI(cell, "SRID=") && strchr(cell, ';') ? strchr(cell, ';') + 1 : cell;
    OGRGeometryH geometry = NULL;
    bool good = OGR_G_CreateFromWkt(&wkt, NULL, &geometry) == OGRERR_NONE;
    OGR_G_DestroyGeometry(geometry);
    return good;
}

static bool is_json_or_hex(const char *cell) {
    return *cell == '{' || (strlen(cell) >= 42 && !cell[strspn(cell, "0123456789abcdefABCDEF")]);
}

/* Any column may hold shapes, which the first rows show. */
static void find_shape_columns(rewriter *r) {
    ms_table ahead = *r->table;
    for (int row = 0; row < 20 && *ahead.cursor; row++) {
        char **cells = ms_table_row(&ahead);
        for (int i = 0; i < ahead.width && cells[i]; i++)
            r->is_shape[i] |= strchr(cells[i], '(') && is_wkt(cells[i]);
        CPLFree(cells);
    }
    if (ahead.column[MS_X] < 0)
        r->is_shape[ahead.column[MS_WKT]] = true;
}

static void write_cell(VSILFILE *out, const char *prefix, const char *cell) {
    char *escaped = CPLEscapeString(cell, -1, CPLES_CSV_FORCE_QUOTING);
    VSIFWriteL(",\"", 1, 2, out);
    VSIFWriteL(prefix, 1, strlen(prefix), out);
    VSIFWriteL(escaped + 1, 1, strlen(escaped + 1), out);
    CPLFree(escaped);
}

/* The prefix "_WKT" tells the driver which columns hold shapes, so no other may look like one. */
static void write_header(const rewriter *r) {
    VSIFPrintfL(r->out, MS_CSV_LINE "%s", r->table->column[MS_X] >= 0 ? ",_WKTpoints" : "");
    for (int i = 0; i < r->table->width; i++) {
        const char *name = r->table->header[i];
        bool misleads = EQUAL(name, "WKT") || STARTS_WITH_CI(name, "_WKT");
        write_cell(r->out, r->is_shape[i] ? "_WKT" : misleads ? "text " : "", name);
    }
    VSIFPrintfL(r->out, "\n");
}

static modster_status write_row(const rewriter *r, const ms_row *row) {
    const ms_table *table = r->table;
    const char *fault = row->fault;
    int filled = fault || !row->cells ? 0 : ms_filled_cells(row->cells);
    VSIFPrintfL(r->out, "%ld", row->line);
    if (!fault && table->column[MS_X] >= 0)
        write_cell(r->out, "",
                   isnan(row->height) ? CPLSPrintf("POINT (%.17g %.17g)", row->xy[0], row->xy[1])
                                      : CPLSPrintf("POINT Z (%.17g %.17g %.17g)", row->xy[0],
                                                   row->xy[1], row->height));
    for (int i = 0; i < table->width && !fault; i++) {
        char *cell = i < filled ? row->cells[i] : "";
        if (*cell && r->is_shape[i] && !is_json_or_hex(cell) && !is_wkt(cell))
            fault = CPLSPrintf("\"%.40s\" is not valid WKT", cell);
        write_cell(r->out, "", cell);
    }
    if (fault)
        return MS_FAIL(MODSTER_BAD_REGION, "line %ld: %s%s", row->line, fault,
                       strchr(fault, ';') ? "" : "; mend or remove the line");
    return VSIFWriteL("\n", 1, 1, r->out) == 1 ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

modster_status ms_rewrite_table(ms_table *table, const char *csv) {
    rewriter r = {table, calloc((size_t)table->width, sizeof(bool)), VSIFOpenL(csv, "wb")};
    modster_status status = r.is_shape && r.out ? MODSTER_OK : MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK) {
        find_shape_columns(&r);
        write_header(&r);
    }
    ms_row row;
    while (status == MODSTER_OK && (status = ms_table_next(table, &row)) == MODSTER_OK && row.line)
        status = write_row(&r, &row);
    if (r.out)
        VSIFCloseL(r.out);
    free(r.is_shape);
    return status;
}
