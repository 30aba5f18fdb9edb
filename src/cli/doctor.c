/* modster doctor: first the module in this process, and then each host in a process of its own. */
#include "cli/cli.h"
#include "cli/doctor/finding.h"
#include "cli/doctor/hosts.h"
#include "cli/settings.h"
#include "engines/proj.h"
#include "platform/file.h"

#include <modster/modster.h>

#include <stdio.h>
#include <stdlib.h>

static bool check_kernel(void) {
    if (!modster_kernel())
        return finding_bad("Kernel", "Unset MODSTER_KERNEL, or name one of these.", "%s",
                           modster_error());
    return finding_good("Kernel", "%s", modster_kernel());
}

static bool check_copies(void) {
    bool good = modster_register() == MODSTER_OK;
    modster_proj_info info;
    for (size_t i = 0; modster_proj(i, &info); i++) {
        char *file = ms_real_path(info.path);
        finding_good("PROJ", "%s, in %s", info.version, file ? file : info.path);
        free(file);
        if (info.problem)
            finding_bad(
                "Loading",
                "The module needs a shared PROJ 8.2 or later that it may attach to. " WAY_ROUND,
                "%s", info.problem);
        else
            finding_good("Loading", "works, by the %s method", info.method);
    }
    return good;
}

static bool check_operations(void) {
    enum { COUNT = 100 };
    PJ *stere = proj_create(NULL, "+proj=stere +R=1");
    modster_operation unused;
    finding_good("stere, ups", "%s",
                 modster_describe(stere, &unused) == MODSTER_OK
                     ? "modster's"
                     : "stock's, as MODSTER_KEEP_STERE asks");
    proj_destroy(stere);

    PJ *pipeline = proj_create(NULL, "+proj=pipeline +step +proj=unitconvert +xy_in=deg "
                                     "+xy_out=rad +step +proj=mod_ster +A1=1 +R=1");
    double x[COUNT] = {0}, y[COUNT] = {0};
    unsigned long long before = modster_array_points();
    proj_trans_generic(pipeline, PJ_FWD, x, sizeof *x, COUNT, y, sizeof *y, COUNT, NULL, 0, 0, NULL,
                       0, 0);
    proj_destroy(pipeline);
    if (modster_array_points() - before != COUNT)
        return finding_bad(
            "Arrays",
            "This PROJ's pipelines have an unknown layout. Results are right, but slower.",
            "pipelines go point by point");
    return finding_good("Arrays", "reach the kernel through proj_trans_generic");
}

static bool check_hosts(void) {
    job_list jobs;
    bool good = jobs_collect(&jobs);
    good &= hosts_check(&jobs);
    jobs_free(&jobs);
    return good;
}

static int run(int argc, char **argv) {
    if (cli_parse(&doctor_command, argc, argv, NULL) != 0)
        cli_misuse("doctor takes no arguments");
    char *library = modster_path(MODSTER_FILE_LIBRARY);
    finding_good("modster", "%s, in %s", modster_version(), library ? library : "?");
    free(library);

    bool good = check_kernel() && check_copies();
    if (good) {
        good &= check_operations();
        good &= check_hosts();
    }
    puts(good ? "All is well." : "Something is wrong: see above.");
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}

const command doctor_command = {
    "doctor", "Check that the module works, and does no harm, in each host that is installed", "",
    "The hosts are PROJ's programs, GDAL's, pyproj, rasterio and QGIS. Each must give stock's\n"
    "answer to an EPSG look-up and a datum shift, and the right one for a built-in code and each\n"
    "saved design. Each failed check says what to do. The exit status is 1 if any failed.\n",
    .run = run};
