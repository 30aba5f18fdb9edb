#include "cli/doctor/jobs.h"

#include "cli/cli.h"
#include "cli/doctor/finding.h"
#include "engines/proj.h"

#include <modster/catalogue.h>
#include <modster/module.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const doctor_job fixed[FIXED_JOBS] = {
    {"an EPSG look-up", "EPSG:4326", "EPSG:32633", .lon = 14, .lat = 52},
    {"a datum shift", "EPSG:4326", "EPSG:23031", .lon = 2, .lat = 41},
    /* By Snyder's (26-18) to (26-21) and his Table 33. */
    {"MODSTER:ALASKA", "EPSG:4267", "MODSTER:ALASKA", -150, 60, 111208.6750, -443009.4686}};

static void add(job_list *jobs, doctor_job next) {
    next.title = cli_format("%s", next.title);
    next.source = cli_format("%s", next.source);
    next.target = cli_format("%s", next.target);
    jobs->all = cli_allocated(realloc(jobs->all, (jobs->count + 1) * sizeof *jobs->all));
    jobs->all[jobs->count++] = next;
}

static const char *key(size_t index, const char *name) {
    static char path[64];
    snprintf(path, sizeof path, "%zu.%s", index, name);
    return path;
}

/* Longitude and latitude in degrees on the map's own datum, which every host reads alike. */
static PJ *plain_geographic(const PJ *map, double *prime_meridian) {
    PJ *geodetic = proj_crs_get_geodetic_crs(NULL, map);
    if (!geodetic)
        return NULL;
    PJ *datum = proj_crs_get_datum_forced(NULL, geodetic);
    PJ *meridian = proj_get_prime_meridian(NULL, geodetic);
    PJ *axes = proj_create_ellipsoidal_2D_cs(NULL, PJ_ELLPS2D_LONGITUDE_LATITUDE, NULL, 0);
    PJ *plain = proj_create_geographic_crs_from_datum(NULL, "Longitude and latitude", datum, axes);
    double angle = 0, radians = 0;
    proj_prime_meridian_get_parameters(NULL, meridian, &angle, &radians, NULL);
    *prime_meridian = proj_todeg(angle * radians);
    proj_destroy(axes);
    proj_destroy(meridian);
    proj_destroy(datum);
    proj_destroy(geodetic);
    return plain;
}

/* The middle of the area of use; or if the map does not show that, a point nearer its edge. */
static bool find_point(PJ *forward, const modster_report *list, size_t index, double prime_meridian,
                       doctor_job *found) {
    static const double shares[] = {0.5, 0.25, 0.75};
    double west = modster_report_number(list, key(index, "west"));
    double south = modster_report_number(list, key(index, "south"));
    double width = modster_report_number(list, key(index, "east")) - west;
    double height = modster_report_number(list, key(index, "north")) - south;
    width += width < 0 ? 360 : 0;
    for (int i = 0; i < 9; i++) {
        found->lon = remainder(west + shares[i % 3] * width - prime_meridian, 360);
        found->lat = south + shares[i / 3] * height;
        PJ_COORD place = proj_trans(forward, PJ_FWD, proj_coord(found->lon, found->lat, 0, 0));
        found->x = place.xy.x;
        found->y = place.xy.y;
        if (isfinite(found->x))
            return true;
    }
    return false;
}

/* The right answer comes from the stored definition, and each host is given only the code. */
static bool add_design(job_list *jobs, const modster_report *list, size_t index) {
    const char *code = modster_report_string(list, key(index, "code"));
    const char *definition = modster_report_string(list, key(index, "definition"));
    char *text = cli_format("%s%s", definition, *definition == '+' ? " +type=crs" : "");
    double prime_meridian = 0;
    PJ *map = proj_create(NULL, text);
    PJ *source = map ? plain_geographic(map, &prime_meridian) : NULL;
    PJ *forward = source ? proj_create_crs_to_crs_from_pj(NULL, source, map, NULL, NULL) : NULL;
    doctor_job next = {.title = (char *)code, .target = (char *)code};
    bool good = forward && find_point(forward, list, index, prime_meridian, &next) &&
                (next.source = (char *)proj_as_wkt(NULL, source, PJ_WKT2_2019, NULL));
    if (good)
        add(jobs, next);
    else
        finding_bad("Designs", "Design it again with --save and --force, or modster remove it.",
                    "PROJ cannot run the definition of %s", code);
    proj_destroy(forward);
    proj_destroy(source);
    proj_destroy(map);
    free(text);
    return good;
}

bool jobs_collect(job_list *jobs) {
    *jobs = (job_list){0};
    for (int i = 0; i < FIXED_JOBS; i++)
        add(jobs, fixed[i]);
    modster_report *list;
    if (modster_catalogue_list(&list) != MODSTER_OK)
        return finding_bad("Designs", "Put back a good copy of that file, or move it away.", "%s",
                           modster_error());
    bool good = true;
    for (size_t i = 0; modster_report_string(list, key(i, "code")); i++)
        if (modster_report_number(list, key(i, "saved")) == 1)
            good &= add_design(jobs, list, i);
    modster_report_destroy(list);
    if (!good)
        return false;
    if (jobs->count == FIXED_JOBS)
        return finding_good("Designs", "none saved");
    char *path = cli_allocated(modster_path(MODSTER_FILE_DESIGNS));
    finding_good("Designs", "%zu, in %s", jobs->count - FIXED_JOBS, path);
    free(path);
    return true;
}

void jobs_free(job_list *jobs) {
    for (size_t i = 0; i < jobs->count; i++) {
        free(jobs->all[i].title);
        free(jobs->all[i].source);
        free(jobs->all[i].target);
    }
    free(jobs->all);
}
