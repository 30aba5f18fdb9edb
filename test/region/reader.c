/*
 * Opens many regions in one process, for support/regions.py. Each line of input is a folder and
 * then settings, as NAME=VALUE, all set apart by tabs. "assess" names a CRS to measure there, and
 * "cancel" a stage at which to stop. The answer is records that each end with a NUL.
 */
#include <modster/measure.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void record(const char *key, const char *text) {
    printf("%s %s%c", key, text, '\0');
}

static void warn(const char *warning, void *data) {
    (void)data;
    record("warning", warning);
}

static bool watch(const char *stage, double share, void *cancel) {
    printf("stage %g %s%c", share, stage, '\0');
    return !cancel || strcmp(stage, cancel) != 0;
}

static void show(const modster_region *region) {
    record("name", modster_region_name(region));
    record("crs", modster_region_crs(region));
    modster_region_path path;
    for (size_t i = 0; modster_region_path_at(region, i, &path); i++) {
        printf("path %d", path.kind);
        for (size_t k = 0; k < path.count; k++)
            printf(" %.17g %.17g", path.lon[k] * 180 / M_PI, path.lat[k] * 180 / M_PI);
        putchar('\0');
    }
}

static modster_status assess(const char *definition, const modster_region *region,
                             const modster_settings *settings) {
    modster_crs *crs;
    modster_report *report = NULL;
    modster_status status = modster_crs_open(definition, NULL, &crs);
    if (status == MODSTER_OK)
        status = modster_assess(crs, region, settings, &report);
    if (status == MODSTER_OK) {
        record("json", modster_report_json(report));
        record("text", modster_report_text(report));
    }
    modster_report_destroy(report);
    modster_crs_destroy(crs);
    return status;
}

static modster_status run(char *job, modster_settings *settings) {
    const char *crs = NULL;
    modster_status status = chdir(strsep(&job, "\t\n")) == 0 ? MODSTER_OK : MODSTER_FILE_ERROR;
    modster_settings_set_warning_handler(settings, warn, NULL);
    modster_settings_set_monitor(settings, watch, NULL);
    for (char *value; status == MODSTER_OK && (value = strsep(&job, "\t\n")) && *value;) {
        const char *name = strsep(&value, "=");
        if (strcmp(name, "assess") == 0)
            crs = value;
        else if (strcmp(name, "cancel") == 0)
            modster_settings_set_monitor(settings, watch, value);
        else
            status = modster_settings_add(settings, name, value);
    }
    modster_region *region = NULL;
    if (status == MODSTER_OK)
        status = modster_region_open(settings, &region);
    if (status == MODSTER_OK)
        show(region);
    if (status == MODSTER_OK && crs)
        status = assess(crs, region, settings);
    modster_region_destroy(region);
    return status;
}

int main(void) {
    char *job = NULL;
    size_t room = 0;
    modster_settings *settings;
    while (getline(&job, &room, stdin) > 0 && modster_settings_create(&settings) == MODSTER_OK) {
        modster_status status = run(job, settings);
        printf("end %d %s%c", status, status == MODSTER_OK ? "" : modster_error(), '\0');
        fflush(stdout);
        modster_settings_destroy(settings);
    }
    free(job);
    return 0;
}
