#include "input/table/csv.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "input/table/rows.h"
#include "input/table/table.h"
#include "settings/settings.h"

#include <math.h>

typedef struct rewriter {
    ms_table table;
    const ms_read_request *request;
    double bare_unit, z_unit; /* of a height with no unit, and of the Z values written, in metres */
    bool *is_shape;           /* for each column, whether it holds WKT */
    VSILFILE *out;
    long hidden, first_hidden; /* comments that would be good rows */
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
    ms_table ahead = r->table;
    for (int row = 0; row < 20 && *ahead.cursor; row++) {
        char **cells = ms_table_row(&ahead);
        for (int i = 0; i < ahead.width && cells[i]; i++)
            r->is_shape[i] |= strchr(cells[i], '(') && is_wkt(cells[i]);
        CSLDestroy(cells);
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
    VSIFPrintfL(r->out, MS_CSV_LINE "%s", r->table.column[MS_X] >= 0 ? ",_WKTpoints" : "");
    for (int i = 0; i < r->table.width; i++) {
        const char *name = r->table.header[i];
        bool misleads = EQUAL(name, "WKT") || STARTS_WITH_CI(name, "_WKT");
        write_cell(r->out, r->is_shape[i] ? "_WKT" : misleads ? "text " : "", name);
    }
    VSIFPrintfL(r->out, "\n");
}

static const char *write_point(rewriter *r, char **cells) {
    double xy[2], z = NAN;
    const char *fault = ms_table_point(&r->table, cells, xy);
    if (!fault && r->request->wants_z)
        fault = ms_table_height(&r->table, cells, r->bare_unit, &z);
    z /= z == MS_NO_HEIGHT ? 1 : r->z_unit;
    if (!fault)
        write_cell(r->out, "",
                   isnan(z) ? CPLSPrintf("POINT (%.17g %.17g)", xy[0], xy[1])
                            : CPLSPrintf("POINT Z (%.17g %.17g %.17g)", xy[0], xy[1], z));
    return fault;
}

static modster_status write_row(rewriter *r, char **cells) {
    ms_table *table = &r->table;
    int filled = ms_filled_cells(cells);
    if (filled == 0)
        return MODSTER_OK;
    if (ms_is_comment(cells[0])) {
        ms_table trial = *table;
        if (table->column[MS_X] >= 0 && !ms_table_point(&trial, cells, (double[2]){0}))
            r->first_hidden = r->hidden++ ? r->first_hidden : table->line;
        return MODSTER_OK;
    }
    const char *fault = ms_table_check_row(table, cells);
    if (fault)
        return MS_FAIL(MODSTER_BAD_REGION, "line %ld: %s", table->line, fault);
    VSIFPrintfL(r->out, "%ld", table->line);
    fault = table->column[MS_X] >= 0 ? write_point(r, cells) : NULL;
    for (int i = 0; i < table->width && !fault; i++) {
        bool has_text = i < filled && *cells[i];
        if (has_text && r->is_shape[i] && !is_json_or_hex(cells[i]) && !is_wkt(cells[i]))
            fault = CPLSPrintf("\"%.40s\" is not valid WKT", cells[i]);
        write_cell(r->out, "", has_text ? cells[i] : "");
    }
    if (fault)
        return MS_FAIL(MODSTER_BAD_REGION, "line %ld: %s; mend or remove the line", table->line,
                       fault);
    return VSIFWriteL("\n", 1, 1, r->out) == 1 ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

static modster_status write_rows(rewriter *r, const char *text) {
    find_shape_columns(r);
    write_header(r);
    double length = (double)strlen(text);
    modster_status status = MODSTER_OK;
    for (long row = 1; *r->table.cursor && status == MODSTER_OK; row++) {
        char **cells = ms_table_row(&r->table);
        status = write_row(r, cells);
        CSLDestroy(cells);
        if (status == MODSTER_OK && row % 10000 == 0)
            status = ms_progress(r->request->settings, "reading the table",
                                 (double)(r->table.cursor - text) / length);
    }
    if (status == MODSTER_OK && r->hidden)
        ms_warn(r->request->settings,
                "%s: lines that begin with # are comments, so %ld with coordinates were left out, "
                "from line %ld",
                ms_source_label(r->request->source), r->hidden, r->first_hidden);
    return status;
}

/*
 * Returns whether the heading's unit holds, so that Z values are written in metres. Otherwise they
 * are in the unit by which any source's Z values are scaled later, those in WKT included.
 */
static bool choose_height_units(rewriter *r) {
    const ms_table_use *use = &r->table.use;
    double named = r->table.heading[MS_HEIGHT].length_unit, of_crs = fabs(use->crs->height_unit);
    bool by_heading = use->height_unit == 0 && named > 0 && r->table.column[MS_X] >= 0;
    r->z_unit = by_heading ? 1 : use->height_unit > 0 ? use->height_unit : of_crs > 0 ? of_crs : 1;
    r->bare_unit = by_heading ? named : r->z_unit;
    return by_heading;
}

modster_status ms_rewrite_table(const char *text, const ms_read_request *request,
                                const ms_file_crs *crs, const char *csv, ms_table_habits *habits) {
    rewriter r = {.request = request};
    const ms_table_use use = {crs, request->wants_z, request->height_unit,
                              ms_source_label(request->source), request->settings};
    modster_status status = ms_table_open(text, &use, &r.table);
    *habits = (ms_table_habits){r.table.decimal_mark, choose_height_units(&r)};
    if (status == MODSTER_OK && !r.table.header)
        status = MS_FAIL(MODSTER_BAD_REGION, "it has no geometry: no row names the columns lon and "
                                             "lat, x and y, or WKT; add such a header");
    if (status == MODSTER_OK) {
        r.is_shape = calloc((size_t)r.table.width, sizeof *r.is_shape);
        r.out = VSIFOpenL(csv, "wb");
        status = r.is_shape && r.out ? write_rows(&r, text) : MS_OUT_OF_MEMORY();
    }
    if (r.out)
        VSIFCloseL(r.out);
    free(r.is_shape);
    CSLDestroy(r.table.header);
    return status;
}
