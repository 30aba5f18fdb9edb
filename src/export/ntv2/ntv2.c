#include "export/ntv2/ntv2.h"

#include "core/angle.h"
#include "core/error.h"
#include "crs/datum.h"
#include "crs/datum_loss.h"
#include "crs/parts.h"
#include "export/notations.h"
#include "export/ntv2/grid_file.h"
#include "export/ntv2/nearest_standard.h"
#include "export/stock/map_parts.h"
#include "export/trial.h"
#include "output/output.h"
#include "platform/path.h"
#include "settings/quantity.h"
#include "settings/settings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct grid_job {
    const modster_crs *crs;
    const modster_settings *settings;
    ms_output output;
    char *standard;
    ms_datum datum;
    ms_area area;
    ms_map_parts parts;
    ms_ntv2_grid grid;
    ms_trial trial;
} grid_job;

/* PROJ takes # for the start of a comment, and ; for a space unless it has put a path in quotes. */
static bool proj_can_name(const char *path) {
    return !strpbrk(path, strchr(path, ' ') ? "#,\"\n" : "#,\"\n;");
}

/* Its whole path if that is possible, and else its name, which PROJ looks for. */
static const char *name_in_wkt(const grid_job *j) {
    return proj_can_name(j->output.path) ? j->output.path : ms_file_name(j->output.path);
}

static modster_status prepare_output(grid_job *j) {
    const char *given = ms_setting(j->settings, "ntv2");
    if (!given || !*given)
        return MS_FAIL(MODSTER_BAD_SETTING, "--ntv2 needs the name of a file for the grid");
    modster_status status = ms_output_prepare(given, j->crs, j->settings, &j->output);
    if (status == MODSTER_OK && !j->output.path)
        return ms_cannot_write(&j->output, "it is not a plain file");
    if (status == MODSTER_OK && !proj_can_name(name_in_wkt(j)))
        return ms_cannot_write(&j->output, "PROJ cannot name a grid whose name has a comma, a "
                                           "semicolon, a #, a quotation mark or a line break");
    return status;
}

/* The standard projection, in the map's unit and axes, as WKT2 that still lacks its last bracket.
 */
static void add_projected(const grid_job *j, ms_buffer *wkt) {
    const modster_crs *crs = j->crs;
    const char *const one_line[] = {"MULTILINE=NO", NULL};
    char *text =
        ms_format("%s +to_meter=%.15g +axis=%s +type=crs", j->standard, crs->to_meter, crs->axis);
    PJ *projected = text ? proj_create(crs->context->proj, text) : NULL;
    const char *written =
        projected ? proj_as_wkt(crs->context->proj, projected, PJ_WKT2_2019, one_line) : NULL;
    if (written)
        ms_buffer_add(wkt, "%.*s", (int)strlen(written) - 1, written);
    proj_destroy(projected);
    free(text);
}

static PJ *bound_crs(const grid_job *j, const char *path) {
    const ms_ntv2_grid *g = &j->grid;
    ms_buffer wkt = {0};
    ms_buffer_add(&wkt, "BOUNDCRS[SOURCECRS[");
    add_projected(j, &wkt);
    ms_buffer_add(&wkt,
                  ",REMARK[\"The grid has a spacing of %.3g seconds in longitude and %.3g in "
                  "latitude. With it, this projection gives the map to %.2f mm; without it, to "
                  "%.3f m.\"]]],TARGETCRS[%s],ABRIDGEDTRANSFORMATION[\"" MS_PAIR_SHIFT "\","
                  "METHOD[\"NTv2\",ID[\"EPSG\",9615]],PARAMETERFILE[\"Latitude and longitude "
                  "difference file\",\"%s\",ID[\"EPSG\",8656]]]]",
                  g->step[0], g->step[1], ceil(1e5 * j->trial.worst) / 100, g->greatest_shift,
                  j->datum.wkt, path);
    PJ *bound = wkt.failed ? NULL : proj_create(j->crs->context->proj, wkt.text);
    free(wkt.text);
    return bound;
}

static modster_status write_draft(grid_job *j) {
    modster_status status = ms_output_begin(&j->output);
    if (status == MODSTER_OK)
        status = ms_ntv2_write(j->crs, &j->grid, j->settings, j->output.stream);
    return status == MODSTER_OK ? ms_output_close(&j->output) : status;
}

/* PROJ is given the draft's bare name, and asks this for its folder. */
static const char *find_draft(PJ_CONTEXT *context, const char *name, void *draft) {
    (void)context;
    return strcmp(name, ms_file_name(draft)) == 0 ? draft : NULL;
}

static modster_status try_draft(grid_job *j) {
    proj_context_set_file_finder(j->crs->context->proj, find_draft, j->output.draft);
    PJ *bound = bound_crs(j, ms_file_name(j->output.draft));
    PJ *operation = ms_stock_from(j->crs, j->datum.wkt, bound);
    j->trial = ms_try(j->crs, &j->area, operation, ms_gis_convention(j->crs));
    modster_status status = operation
                                ? MODSTER_OK
                                : MS_FAIL(MODSTER_BAD_CRS, "stock PROJ cannot run the grid: %s",
                                          j->crs->context->complaint);
    proj_destroy(operation);
    proj_destroy(bound);
    proj_context_set_file_finder(j->crs->context->proj, NULL, NULL);
    return status;
}

/* The first spacing leaves room for the rounding of the shifts; the second leaves nearly all. */
static modster_status make_grid(grid_job *j) {
    static const double shares[] = {0.6, 0.2};
    modster_status status = MODSTER_OK;
    for (int i = 0; i < 2 && status == MODSTER_OK; i++) {
        status = ms_ntv2_plan(j->crs, &j->area, shares[i], &j->grid);
        if (status == MODSTER_OK)
            status = write_draft(j);
        if (status == MODSTER_OK)
            status = try_draft(j);
        if (status == MODSTER_OK && j->trial.wrong + j->trial.missed == 0)
            return MODSTER_OK;
    }
    return status == MODSTER_OK
               ? ms_refuse_trial(&j->trial,
                                 "; use a larger --tolerance, a smaller region or --portable")
               : status;
}

/* What the map does not show is not the grid's concern. */
static modster_status find_points(grid_job *j) {
    ms_area *area = &j->area;
    modster_status status = ms_area_open(j->crs, j->settings, area);
    if (status == MODSTER_OK && !area->region)
        status = area->has_bounds ? ms_area_add_grid(j->crs, area->bounds, 0, 101, MS_NEEDED, area)
                                  : ms_no_area("ntv2");
    if (status == MODSTER_OK && fmax(area->bounds.north, -area->bounds.south) > 89 * MS_DEGREE)
        return MS_FAIL(MODSTER_NO_SOLUTION, "an NTv2 grid cannot reach a pole; use --portable");
    size_t kept = 0;
    for (size_t i = 0; i < area->count; i++)
        if (area->at[i].need == MS_NEEDED)
            area->at[kept++] = area->at[i];
    area->count = kept;
    return status;
}

static modster_status read_tolerance(const modster_settings *settings, double *metres) {
    modster_status status = ms_setting_lengths(settings, "tolerance", 1e-3, 1, metres);
    if (status == MODSTER_OK && ms_setting(settings, "tolerance") && !(*metres > 0 && *metres <= 1))
        return ms_bad_setting(settings, "tolerance", "it must be more than 0 and at most 1,000 mm");
    return status;
}

static modster_status prepare(grid_job *j) {
    double tolerance = 0;
    modster_status status = read_tolerance(j->settings, &tolerance);
    if (status == MODSTER_OK)
        status = prepare_output(j);
    if (status == MODSTER_OK)
        status = find_points(j);
    j->area.tolerance = tolerance;
    if (status == MODSTER_OK)
        status = ms_datum_of(j->crs->wkt, &j->datum);
    if (status == MODSTER_OK)
        status = ms_map_parts_create(j->crs, &j->parts);
    if (status == MODSTER_OK)
        status = ms_nearest_standard(j->crs, &j->area, j->settings, &j->standard);
    j->grid.map = j->parts.sheet;
    if (status == MODSTER_OK && !(j->grid.standard = ms_stock_operation(j->crs, j->standard)))
        status = MS_FAIL(MODSTER_NO_SOLUTION, "no standard projection lies close to this map");
    return status;
}

/* The grid takes the place of a +towgs84; and of a named datum's shifts, PROJ may pick another. */
static void warn_of_shift(const grid_job *j, const char *wkt) {
    const double beyond_the_grids_error = 5e-3;
    double loss = ms_datum_loss(j->crs, wkt, j->area.bounds);
    if (loss > beyond_the_grids_error)
        ms_warn(
            j->settings,
            "a projection with a grid does not keep the map's shift from WGS 84, so points from "
            "there land up to %.*f m out; give it points on the map's own datum, or use "
            "--portable",
            loss >= 10 ? 0 : 2, loss);
}

/* Equipment finds them where the standard projection has the point, and knows nothing of the grid.
 */
static void warn_of_factors(const grid_job *j) {
    double scale = 0, convergence = 0;
    for (const ms_checkpoint *p = j->area.at; p < j->area.at + j->area.count; p++) {
        PJ_COORD shifted = proj_trans(j->grid.standard, PJ_INV, proj_coord(p->x, p->y, 0, 0));
        PJ_FACTORS theirs = proj_factors(j->grid.standard, shifted);
        double k, gamma;
        if (!(theirs.parallel_scale > 0) ||
            modster_factors(j->crs->map, p->lon, p->lat, &k, &gamma) != MODSTER_OK)
            continue;
        scale = fmax(scale, fabs(theirs.parallel_scale / k - 1));
        convergence =
            fmax(convergence, fabs(remainder(theirs.meridian_convergence - gamma, 2 * M_PI)));
    }
    double seconds = 3600 * convergence / MS_DEGREE;
    ms_warn(j->settings,
            "equipment will take the scale and the convergence from the standard projection alone, "
            "and they are then wrong by up to %.1f ppm and %.1f %s of arc; take them from modster "
            "info on the map itself",
            1e6 * scale, seconds < 60 ? seconds : seconds / 60,
            seconds < 60 ? "seconds" : "minutes");
}

modster_status ms_write_ntv2(const modster_crs *crs, const modster_settings *settings,
                             ms_buffer *text) {
    grid_job j = {crs, .settings = settings};
    modster_status status = prepare(&j);
    if (status == MODSTER_OK)
        status = make_grid(&j);
    PJ *bound = status == MODSTER_OK ? bound_crs(&j, name_in_wkt(&j)) : NULL;
    if (status == MODSTER_OK)
        status = ms_add_wkt(crs, bound, text);
    if (status == MODSTER_OK && text->failed)
        status = MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK && !proj_can_name(j.output.path))
        ms_warn(
            settings,
            "PROJ cannot read the path of the grid's folder, so the CRS names only %.200s; copy "
            "the grid to a folder that projinfo --searchpaths lists",
            name_in_wkt(&j));
    status = ms_output_finish(status, &j.output);
    if (status == MODSTER_OK) {
        warn_of_factors(&j);
        warn_of_shift(&j, text->text);
    }
    proj_destroy(bound);
    proj_destroy(j.grid.standard);
    ms_map_parts_free(&j.parts);
    ms_area_free(&j.area);
    free(j.datum.wkt);
    free(j.standard);
    return status;
}
