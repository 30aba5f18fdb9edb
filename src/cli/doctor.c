#include "cli/cli.h"
#include "cli/environment.h"

#include <modster/modster.h>

#include <proj.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define WAY_ROUND "For such a PROJ, modster export --pipeline gives any map without the module."

static bool report(const char *topic, bool good, const char *finding, const char *advice) {
    printf("%-11s %s%s\n", topic, good ? "" : "FAILED: ", finding);
    if (!good)
        printf("%-11s %s\n", "", advice);
    return good;
}

static bool check_copies(void) {
    bool good = modster_register() == MODSTER_OK;
    modster_proj_info info;
    for (size_t i = 0; modster_proj(i, &info); i++) {
        printf("%-11s %s, in %s\n", "PROJ", info.version, info.path);
        char *how = cli_format("works, by the %s method", info.method);
        report("Loading", !info.problem, info.problem ? info.problem : how,
               "The module needs a shared PROJ 8.2 or later that it may attach to. " WAY_ROUND);
        free(how);
    }
    return good;
}

static bool check_operations(void) {
    enum { COUNT = 100 };
    PJ *stere = proj_create(NULL, "+proj=stere +R=1");
    modster_operation unused;
    report("stere, ups", true,
           modster_describe(stere, &unused) == MODSTER_OK ? "modster's"
                                                          : "stock's, as MODSTER_KEEP_STERE asks",
           NULL);
    proj_destroy(stere);

    PJ *pipeline = proj_create(NULL, "+proj=pipeline +step +proj=unitconvert +xy_in=deg "
                                     "+xy_out=rad +step +proj=mod_ster +A1=1 +R=1");
    double x[COUNT] = {0}, y[COUNT] = {0};
    unsigned long long before = modster_array_points();
    proj_trans_generic(pipeline, PJ_FWD, x, sizeof *x, COUNT, y, sizeof *y, COUNT, NULL, 0, 0, NULL,
                       0, 0);
    proj_destroy(pipeline);
    return report("Arrays", modster_array_points() - before == COUNT,
                  modster_array_points() - before == COUNT
                      ? "reach the kernel through proj_trans_generic"
                      : "pipelines go point by point",
                  "This PROJ's pipelines have an unknown layout. Results are right, but slower.");
}

static bool check_catalogue(void) {
    char *path = modster_path(MODSTER_FILE_CATALOGUE);
    PJ_CONTEXT *context = cli_allocated(proj_context_create());
    PJ *crs = proj_create(context, "MODSTER:ALASKA");
    bool good = report("Catalogue", crs != NULL, path ? path : "not found",
                       "PROJ cannot read MODSTER:ALASKA. Check the other files in PROJ_AUX_DB, or "
                       "build modster again if PROJ has been upgraded.");
    proj_destroy(crs);
    proj_context_destroy(context);
    free(path);

    path = modster_path(MODSTER_FILE_DESIGNS);
    report("Designs", true, path && access(path, F_OK) == 0 ? path : "none saved", NULL);
    free(path);
    return good;
}

/* The proj on PATH may belong to another PROJ than ours, such as conda's. */
static bool check_program(void) {
    char answer[128] = "";
    const char *example = "echo -150 60 | proj -f %.8f +proj=mod_ster +preset=alaska +R=1 2>&1";
    /* NOLINTNEXTLINE(cert-env33-c): a fixed command, and finding it on PATH is the test */
    FILE *output = popen(example, "r");
    bool answered = output && fgets(answer, sizeof answer, output);
    int status = output ? pclose(output) : -1;
    if (WIFEXITED(status) && WEXITSTATUS(status) == 127)
        return report("proj", true, "not on PATH, so modster run was not tried", NULL);
    bool good = answered && strcmp(answer, "0.01739129\t-0.06937775\n") == 0;
    return report("proj", good,
                  good ? "runs +proj=mod_ster under modster run"
                       : "the one on PATH lacks the module",
                  "It may be linked statically, or be a PROJ of unknown layout. " WAY_ROUND);
}

static int run(int argc, char **argv) {
    if (cli_parse(&doctor_command, argc, argv, NULL) != 0)
        cli_misuse("doctor takes no arguments");
    char *library = modster_path(MODSTER_FILE_LIBRARY);
    printf("%-11s %s, in %s\n", "modster", modster_version(), library ? library : "?");
    free(library);
    const char *kernel = modster_kernel();
    if (!report("Kernel", kernel != NULL, kernel ? kernel : modster_error(),
                "Unset MODSTER_KERNEL, or name one of these."))
        return EXIT_FAILURE;

    unsetenv("MODSTER_NO_CODES");
    environment_apply();
    bool good = check_copies();
    if (good) {
        good &= check_operations();
        good &= check_catalogue();
        good &= check_program();
    }
    puts(good ? "All is well." : "Something is wrong: see above.");
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}

const command doctor_command = {
    "doctor", "Say which PROJ is in use, whether loading works, and which kernel runs", "",
    "Each failed check says what to do. The exit status is 1 if any failed.\n", .run = run};
