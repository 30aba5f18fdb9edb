#include "cli/doctor/hosts.h"

#include "cli/cli.h"
#include "cli/doctor/child.h"
#include "cli/doctor/finding.h"
#include "platform/environment.h"
#include "platform/file.h"
#include "platform/path.h"
#include "platform/program.h"

#include <modster/module.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* In the map's unit. Each host prints at least six decimals. */
static const double TOLERANCE = 1e-3;

typedef struct host host;

/* What a host printed for one job, to be freed; null if it is not installed. */
typedef char *host_asker(const host *self, route how, const doctor_job *task);

struct host {
    const char *name, *program;
    route route;
    host_asker *ask; /* null for a Python package, which does all the jobs in one process */
};

static char *ask_cs2cs(const host *self, route how, const doctor_job *task) {
    bool latitude_first = strncmp(task->source, "EPSG:", 5) == 0;
    char *point = cli_format("%.17g %.17g\n", latitude_first ? task->lat : task->lon,
                             latitude_first ? task->lon : task->lat);
    char *output = child_output(
        how, (const char *[]){self->program, "-f", "%.6f", task->source, task->target, NULL},
        point);
    free(point);
    return output;
}

static char *ask_gdal(const host *self, route how, const doctor_job *task) {
    char *point = cli_format("%.17g %.17g\n", task->lon, task->lat);
    char *output = child_output(
        how, (const char *[]){self->program, "-s_srs", task->source, "-t_srs", task->target, NULL},
        point);
    free(point);
    return output;
}

/* A path from the folder of libmodster. */
static char *beside_library(const char *relative) {
    char *library = cli_allocated(modster_path(MODSTER_FILE_LIBRARY));
    char *path = cli_allocated(ms_path_beside(library, relative));
    free(library);
    return path;
}

/* See ask_python.py. An answer that is missing is all that Python printed instead. */
static bool ask_python(const host *self, route how, const doctor_job *tasks, size_t count,
                       char **answers) {
    char *input = cli_format("%s", "");
    for (const doctor_job *task = tasks; task < tasks + count; task++) {
        char *longer = cli_format("%s%s|%s|%.17g|%.17g\f", input, task->source, task->target,
                                  task->lon, task->lat);
        free(input);
        input = longer;
    }
    char *script = beside_library(MODSTER_LIB_TO_DATA "/ask_python.py");
    char *package = how == ROUTE_STOCK ? NULL : beside_library(MODSTER_LIB_TO_PACKAGE);
    char *output = child_output(
        how, (const char *[]){self->program, "-B", "-Xutf8", script, self->name, package, NULL},
        input);
    for (size_t i = 0; output && i < count; i++) {
        char *mark = cli_format("\nanswer %zu: ", i);
        const char *line = strstr(output, mark);
        line = line ? line + strlen(mark) : NULL;
        answers[i] =
            line ? cli_format("%.*s", (int)strcspn(line, "\n"), line) : cli_format("%s", output);
        free(mark);
    }
    bool installed = output != NULL;
    free(output);
    free(package);
    free(script);
    free(input);
    return installed;
}

/* Returns false if the host is not installed. */
static bool ask(const host *self, route how, const doctor_job *tasks, size_t count,
                char **answers) {
    if (!self->ask)
        return ask_python(self, how, tasks, count, answers);
    for (size_t i = 0; i < count; i++)
        if (!(answers[i] = self->ask(self, how, &tasks[i])))
            return false;
    return true;
}

/* From the first line that starts with two numbers; there may be warnings before it. */
static bool read_place(const char *answer, double place[2]) {
    for (const char *line = answer; line; line = strchr(line + 1, '\n')) {
        char *middle, *end;
        place[0] = strtod(line, &middle);
        place[1] = strtod(middle, &end);
        if (end > middle && isfinite(place[0] + place[1]))
            return true;
        if (!*line)
            break;
    }
    return false;
}

/* Hosts differ in the order of a map's axes, if it has the northing first. */
static bool is_at(const double place[2], double x, double y) {
    return hypot(place[0] - x, place[1] - y) < TOLERANCE ||
           hypot(place[0] - y, place[1] - x) < TOLERANCE;
}

static bool judge(const host *self, const doctor_job *task, const char *answer,
                  const char *stocks) {
    const char *advice =
        stocks ? "The module harms this host. Keep it out of there, and report this fault."
               : "Its PROJ may be linked statically, or be of unknown layout. " WAY_ROUND;
    double right[2] = {task->x, task->y}, place[2];
    if (stocks && !read_place(stocks, right))
        return finding_bad(self->name, "Mend the host itself; see first to PROJ_DATA and PROJ_LIB.",
                           "%s fails even without the module: %s", task->title, stocks);
    if (!answer || !read_place(answer, place))
        return finding_bad(self->name, advice, "%s fails: %s", task->title, answer ? answer : "");
    if (!is_at(place, right[0], right[1]))
        return finding_bad(self->name, advice, "%s gives %.3f %.3f, not %.3f %.3f", task->title,
                           place[0], place[1], right[0], right[1]);
    return true;
}

typedef enum verdict { ABSENT, WORKS, FAILS } verdict;

static verdict try_host(const host *self, const job_list *jobs) {
    char **answers = cli_allocated(calloc(jobs->count + STOCK_JOBS, sizeof *answers));
    char **stocks = answers + jobs->count;
    verdict result = ABSENT;
    if (ask(self, ROUTE_STOCK, jobs->all, STOCK_JOBS, stocks)) {
        ask(self, self->route, jobs->all, jobs->count, answers);
        result = WORKS;
        for (size_t i = 0; i < jobs->count; i++) {
            if (judge(self, &jobs->all[i], answers[i], i < STOCK_JOBS ? stocks[i] : NULL))
                continue;
            result = FAILS;
            if (i < FIXED_JOBS) /* the rest would fail for the same reason */
                break;
        }
    }
    for (size_t i = 0; i < jobs->count + STOCK_JOBS; i++)
        free(answers[i]);
    free(answers);
    return result;
}

static bool check_host(host self, const job_list *jobs) {
    char *found = ms_find_program(self.program);
    self.program = found;
    verdict result = found ? try_host(&self, jobs) : ABSENT;
    if (result == ABSENT && !self.ask && !(found && strcmp(found, MS_SYSTEM_PYTHON) == 0)) {
        self.program = MS_SYSTEM_PYTHON;
        result = try_host(&self, jobs);
    }
    if (result == ABSENT)
        finding_good(self.name, "not installed");
    else if (result == WORKS)
        finding_good(self.name, "keeps stock's answers and has the codes, in %s", self.program);
    free(found);
    return result != FAILS;
}

/* GDAL looks in the folders that the user names, or else in its own, where the package has it. */
static bool gdal_has_plugin(void) {
    const char *named = ms_variable("GDAL_DRIVER_PATH");
    char *own = beside_library("gdalplugins");
    char *folders = cli_format("%s", named ? named : strncmp(own, "/usr/lib/", 9) == 0 ? own : "");
    bool found = false;
    for (char *rest = folders, *folder; !found && (folder = strsep(&rest, MS_LIST_SEPARATOR));) {
        char *plugin = cli_format("%s/gdal_modster" MS_LIBRARY_SUFFIX, folder);
        found = ms_kind_of_file(plugin) != MS_NO_FILE;
        free(plugin);
    }
    free(folders);
    free(own);
    return found;
}

/* The proj on PATH may belong to another PROJ than ours, such as conda's. */
static bool check_proj(void) {
    char *program = ms_find_program("proj");
    const char *example[] = {program,          "-f",   "%.8f", "+proj=mod_ster",
                             "+preset=alaska", "+R=1", NULL};
    char *answer = child_output(ROUTE_ENVIRONMENT, example, "-150 60\n");
    free(program);
    if (!answer)
        return finding_good("proj", "not installed");
    bool right = strstr(answer, "0.01739129\t-0.06937775\n") != NULL;
    free(answer);
    if (!right)
        return finding_bad(
            "proj", "It may be linked statically, or be a PROJ of unknown layout. " WAY_ROUND,
            "the one on PATH lacks the module");
    return finding_good("proj", "runs +proj=mod_ster under modster run");
}

static bool check_proj_programs(const job_list *jobs) {
    if (!MS_CAN_PRELOAD)
        return finding_good("proj, cs2cs", "cannot load the module on Windows; give them what "
                                           "modster export --pipeline or --portable writes");
    bool good = check_proj();
    return check_host((host){"cs2cs", "cs2cs", ROUTE_ENVIRONMENT, ask_cs2cs}, jobs) && good;
}

bool hosts_check(const job_list *jobs) {
    bool good = check_proj_programs(jobs);
    good &= check_host((host){"GDAL", "gdaltransform", ROUTE_ENVIRONMENT, ask_gdal}, jobs);
    if (gdal_has_plugin())
        good &= check_host((host){"GDAL plugin", "gdaltransform", ROUTE_OWN, ask_gdal}, jobs);
    static const char *const packages[] = {"pyproj", "rasterio", "QGIS"};
    for (size_t i = 0; i < sizeof packages / sizeof *packages; i++)
        good &= check_host((host){packages[i], MS_PYTHON_PROGRAM, ROUTE_OWN, NULL}, jobs);
    return good;
}
