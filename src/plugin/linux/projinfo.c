#include "plugin/linux/projinfo.h"

#include "catalogue/snapshot.h"
#include "core/error.h"
#include "plugin/crs/codes.h"
#include "plugin/crs/create.h"
#include "plugin/crs/reference.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A pipe is left alone, as it can be read but once. */
static char *contents(const char *path) {
    struct stat status;
    bool regular = stat(path, &status) == 0 && S_ISREG(status.st_mode) && status.st_size < 1000000;
    FILE *file = regular ? fopen(path, "re") : NULL;
    if (!file)
        return NULL;
    char *text = calloc((size_t)status.st_size + 1, 1);
    size_t length = text ? fread(text, 1, (size_t)status.st_size, file) : 0;
    while (length > 0 && strchr("\r\n", text[length - 1]))
        text[--length] = '\0';
    fclose(file);
    return text;
}

static char *snapshot;

__attribute__((destructor)) static void remove_snapshot(void) {
    if (snapshot)
        unlink(snapshot);
}

static modster_status add_snapshot(const char *proj_db) {
    const char *folder = getenv("TMPDIR"), *others = getenv("PROJ_AUX_DB");
    folder = folder && *folder && !strchr(folder, ':') ? folder : "/tmp";
    char *path, *list;
    if (asprintf(&path, "%s/modster-XXXXXX", folder) < 0)
        return MS_OUT_OF_MEMORY();
    int file = mkstemp(path);
    if (file < 0) {
        free(path);
        return MS_FAIL(MODSTER_FILE_ERROR, "cannot write in %s: %s", folder, strerror(errno));
    }
    close(file);
    snapshot = path;
    signal(SIGPIPE, SIG_IGN); /* or "projinfo --list-crs | head" would leave the file behind */
    modster_status status = ms_write_snapshot(path, proj_db);
    if (status != MODSTER_OK)
        return status;
    if (asprintf(&list, "%s%s%s", path, others ? ":" : "", others ? others : "") < 0)
        return MS_OUT_OF_MEMORY();
    setenv("PROJ_AUX_DB", list, 1);
    free(list);
    return MODSTER_OK;
}

/* Whether the argument is the value of an option that takes free text, and so is no CRS. */
static bool is_options_value(char **argv, int index) {
    static const char *const options[] = {"--area", "--aux-db-path", "--main-db-path",
                                          "--output-id", "--pivot-crs"};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        if (strcmp(argv[index - 1], options[i]) == 0)
            return true;
    return false;
}

/* The CRS of ours that an argument gives, to be freed with free(); or null. */
static char *our_crs(ms_host *host, char **argv, int index) {
    if (is_options_value(argv, index))
        return NULL;
    char *text = *argv[index] == '@' ? contents(argv[index] + 1) : strdup(argv[index]);
    if (ms_is_our_text(host, text))
        return text;
    free(text);
    return NULL;
}

/* Whether it will search its database for our codes. It must then spell the authority as we do. */
static bool searches_our_codes(int argc, char **argv) {
    static char authority[] = MS_AUTHORITY;
    bool searches = false, names_us = false;
    for (int i = 1; i < argc; i++) {
        searches |= strcmp(argv[i], "--list-crs") == 0 || strcmp(argv[i], "--identify") == 0;
        if (is_options_value(argv, i))
            continue;
        if (ms_is_our_authority(argv[i]))
            argv[i] = authority;
        names_us |= argv[i] == authority || ms_is_reference(argv[i]);
    }
    return searches && names_us;
}

/* On the databases that projinfo is to use. Null if they do not open, which it will say itself. */
static PJ_CONTEXT *context_for(const ms_host *host, int argc, char **argv) {
    const char *main_path = NULL, **others = (const char **)calloc((size_t)argc, sizeof *others);
    size_t count = 0;
    for (int i = 2; others && i < argc; i++) {
        if (strcmp(argv[i - 1], "--main-db-path") == 0)
            main_path = argv[i];
        if (strcmp(argv[i - 1], "--aux-db-path") == 0)
            others[count++] = argv[i];
    }
    PJ_CONTEXT *context = others ? host->crs.context_create() : NULL;
    if (context && (main_path || count)) {
        PJ_LOG_LEVEL level = host->crs.log_level(context, PJ_LOG_NONE);
        bool opened = host->crs.context_set_database_path(context, main_path, others, NULL);
        host->crs.log_level(context, level);
        if (!opened) {
            host->proj.context_destroy(context);
            context = NULL;
        }
    }
    free((void *)others);
    return context;
}

void ms_prepare_projinfo(ms_host *host, int argc, char **argv) {
    if (!host || !host->crs.whole || argc < 1 || strcmp(basename(argv[0]), "projinfo") != 0)
        return;
    PJ_CONTEXT *context = NULL;
    if (searches_our_codes(argc, argv) && ms_has_codes(host))
        context = context_for(host, argc, argv);
    const char *proj_db = context ? host->crs.context_get_database_path(context) : NULL;
    if (proj_db && add_snapshot(proj_db) != MODSTER_OK)
        ms_log_failure(host, context);
    for (int i = 1; i < argc; i++) {
        char *text = our_crs(host, argv, i), *wkt;
        if (text && !context)
            context = context_for(host, argc, argv);
        if (context && ms_spell_out(host, context, text, &wkt) && wkt)
            argv[i] = wkt;
        free(text);
    }
    if (context)
        host->proj.context_destroy(context);
}
