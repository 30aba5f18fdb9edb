#include "describe/points.h"

#include "core/angle.h"
#include "core/error.h"
#include "describe/points_csv.h"
#include "describe/reading.h"
#include "describe/spool.h"
#include "output/output.h"
#include "settings/settings.h"

#include <stdlib.h>
#include <string.h>

/* The columns are the same for all the points, so all are read before any is written. */
typedef struct layout {
    const modster_crs *crs;
    bool conformal, heights, names, descriptions;
    size_t count, failed;
    ms_spool rows;
} layout;

/* A point's name and description follow it in the spool. */
typedef struct spooled {
    ms_point_reading reading;
    size_t lengths[2];
} spooled;

static void write_values(modster_report *report, const ms_point_reading *r, char *const texts[2],
                         const layout *table) {
    const ms_tissot *t = &r->scale;
    double scale = t->least == t->greatest ? t->least : NAN;
    ms_report_open(report, NULL, '{');
    if (table->names)
        ms_report_string(report, "name", texts[0]);
    if (table->descriptions)
        ms_report_string(report, "description", texts[1]);
    ms_report_number(report, "lon", r->lon);
    ms_report_number(report, "lat", r->lat);
    ms_report_number(report, "x", r->xy[0]);
    ms_report_number(report, "y", r->xy[1]);
    ms_report_number(report, "scale", scale);
    ms_report_number(report, "convergence", t->convergence / MS_DEGREE);
    if (!table->conformal) {
        ms_report_number(report, "least_scale", t->least);
        ms_report_number(report, "greatest_scale", t->greatest);
        ms_report_number(report, "meridian_scale", t->meridian);
        ms_report_number(report, "parallel_scale", t->parallel);
        ms_report_number(report, "angular_error",
                         ms_angular_error(t->least, t->greatest) / MS_DEGREE);
    }
    if (table->heights) {
        ms_report_number(report, "height", r->height);
        ms_report_number(report, "elevation_factor", r->elevation);
        ms_report_number(report, "combined_factor", scale * r->elevation);
    }
    if (table->heights && !table->conformal) {
        ms_report_number(report, "least_combined_factor", t->least * r->elevation);
        ms_report_number(report, "greatest_combined_factor", t->greatest * r->elevation);
    }
    ms_report_string(report, "error", r->error);
    ms_report_close(report);
}

static void print_heading(modster_report *report, const layout *table) {
    ms_report_print(report, "\n%14s %14s %18s %18s", "lon", "lat", "x", "y");
    if (table->conformal)
        ms_report_print(report, " %15s", "scale");
    else
        ms_report_print(report, " %15s %15s %15s", "least scale", "greatest scale",
                        "angular error");
    ms_report_print(report, " %15s", "convergence");
    if (table->heights && table->conformal)
        ms_report_print(report, " %10s %15s", "height", "combined factor");
    else if (table->heights)
        ms_report_print(report, " %10s %15s %15s", "height", "least combined", "greatest");
    ms_report_print(report, "%s\n", table->names ? "  name" : "");
}

static void print_row(modster_report *report, const ms_point_reading *r, const char *name,
                      const layout *table) {
    const ms_tissot *t = &r->scale;
    int places = ms_scale_decimals(table->crs), decimals = ms_position_decimals(table->crs);
    if (isfinite(r->xy[0]))
        ms_report_print(report, "%14.9f %14.9f %18.*f %18.*f", r->lon, r->lat, decimals,
                        r->xy[0] + 0.0, decimals, r->xy[1] + 0.0);
    else
        ms_report_print(report, "%14.9f %14.9f", r->lon, r->lat);
    double convergence = t->convergence / MS_DEGREE;
    convergence = fabs(convergence) < pow(10, 2 - places) / 2 ? 0 : convergence;
    if (!r->failed && table->conformal)
        ms_report_print(report, " %15.*f %15.*f", places, t->least, places - 2, convergence);
    else if (!r->failed)
        ms_report_print(report, " %15.*f %15.*f %15.*f %15.*f", places, t->least, places,
                        t->greatest, places - 2,
                        ms_angular_error(t->least, t->greatest) / MS_DEGREE, places - 2,
                        convergence);
    int room = !name || !table->heights ? 0 : table->conformal ? 26 : 42;
    if (r->error)
        ms_report_print(report, " %*s", room, r->error);
    else if (!isnan(r->elevation))
        ms_report_print(report, " %10.3f %15.*f", r->height, places, t->least * r->elevation);
    else if (room > 0)
        ms_report_print(report, " %*s", room, "");
    if (!r->error && !isnan(r->elevation) && !table->conformal)
        ms_report_print(report, " %15.*f", places, t->greatest * r->elevation);
    ms_report_print(report, "%s%s\n", name ? "  " : "", name ? name : "");
}

static modster_status check_spool(const ms_spool *spool) {
    return spool->failed
               ? MS_FAIL(MODSTER_FILE_ERROR, "there is no room for so many points in memory or in "
                                             "a temporary file; --csv needs none")
               : MODSTER_OK;
}

static modster_status keep_batch(const ms_place *places, size_t count, void *data) {
    layout *table = data;
    for (const ms_place *p = places; p < places + count; p++) {
        const spooled row = {
            ms_read_at(table->crs, p),
            {p->name ? strlen(p->name) : 0, p->description ? strlen(p->description) : 0}};
        ms_spool_write(&table->rows, &row, sizeof row);
        ms_spool_write(&table->rows, p->name, row.lengths[0]);
        ms_spool_write(&table->rows, p->description, row.lengths[1]);
        table->conformal &=
            row.reading.failed || row.reading.scale.least == row.reading.scale.greatest;
        table->heights |= !isnan(p->height) || p->off;
        table->names |= p->name != NULL;
        table->descriptions |= p->description != NULL;
        table->failed += row.reading.failed;
    }
    table->count += count;
    return check_spool(&table->rows);
}

modster_status ms_empty_into(const ms_outlet *outlet, modster_report *report) {
    return !outlet->writer || ms_report_drain(report, outlet->json, outlet->writer, outlet->data)
               ? MODSTER_OK
               : MS_FAIL(MODSTER_FILE_ERROR, "the report could not be written");
}

static modster_status write_row(modster_report *report, layout *table, const ms_outlet *outlet) {
    spooled row = {0};
    char *texts[2] = {0};
    ms_spool_read(&table->rows, &row, sizeof row);
    for (int i = 0; i < 2 && !table->rows.failed; i++) {
        table->rows.failed = row.lengths[i] > 0 && !(texts[i] = calloc(row.lengths[i] + 1, 1));
        ms_spool_read(&table->rows, texts[i], row.lengths[i]);
    }
    if (!table->rows.failed && (!outlet->writer || outlet->json))
        write_values(report, &row.reading, texts, table);
    if (!table->rows.failed && (!outlet->writer || !outlet->json))
        print_row(report, &row.reading, texts[0], table);
    free(texts[0]);
    free(texts[1]);
    return check_spool(&table->rows);
}

static modster_status write_table(modster_report *report, const modster_settings *settings,
                                  layout *table, const ms_outlet *outlet) {
    if (table->heights && !ms_setting(settings, "geoid") && !ms_setting(settings, "dem"))
        ms_report_print(report, "\nHeights are taken as above the ellipsoid. For heights above sea "
                                "level, add --geoid.\n");
    if (table->count > 0)
        print_heading(report, table);
    ms_report_open(report, "points", '[');
    modster_status status = MODSTER_OK;
    for (size_t i = 1; i <= table->count && status == MODSTER_OK; i++) {
        status = write_row(report, table, outlet);
        if (status == MODSTER_OK && i % 4096 == 0 &&
            (status = ms_empty_into(outlet, report)) == MODSTER_OK)
            status = ms_progress(settings, "measuring", (double)i / (double)table->count);
    }
    ms_report_close(report);
    return status;
}

static bool write_to_output(const char *text, size_t length, void *output) {
    fwrite(text, 1, length, ((ms_output *)output)->stream);
    return true; /* ms_output_finish() names any failure */
}

static modster_status write_file(const modster_settings *settings, layout *table,
                                 ms_account *account, size_t *count) {
    ms_output output = {0};
    modster_status status =
        ms_output_prepare(ms_setting(settings, "output"), table->crs, settings, &output);
    if (status == MODSTER_OK)
        status = ms_output_begin(&output);
    if (status == MODSTER_OK)
        status = ms_write_points_csv(table->crs, settings, write_to_output, &output, account, count,
                                     &table->failed);
    return ms_output_finish(status, &output);
}

modster_status ms_write_points(modster_report *report, const modster_crs *crs,
                               const modster_settings *settings, const ms_outlet *outlet,
                               size_t *failed) {
    layout table = {crs, .conformal = true};
    ms_account account = {0};
    const char *file = ms_setting(settings, "output");
    size_t written = 0;
    modster_status status =
        file ? write_file(settings, &table, &account, &written)
             : ms_read_places(crs, settings, keep_batch, &table, &account, &table.failed);
    ms_report_account(report, &account);
    if (file) {
        ms_report_number(report, "written_points", (double)written);
        ms_report_print(report, "Wrote %zu point%s to %s.\n", written, written == 1 ? "" : "s",
                        file);
    }
    if (status == MODSTER_OK)
        status = write_table(report, settings, &table, outlet);
    ms_report_number(report, "failed_points", (double)(*failed = table.failed));
    ms_account_free(&account);
    ms_spool_free(&table.rows);
    return status;
}
