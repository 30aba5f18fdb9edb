#include "plugin/crs/projinfo.h"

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

/* What an argument of the form @FILE stands for. A pipe is left alone, as it can be read but once.
 */
static char *contents(const char *argument) {
    struct stat status;
    bool regular = *argument == '@' && stat(argument + 1, &status) == 0 &&
                   S_ISREG(status.st_mode) && status.st_size < 1000000;
    FILE *file = regular ? fopen(argument + 1, "re") : NULL;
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

/* Whether it will search its database for our codes. It must then spell the authority as we do. */
static bool searches_our_codes(int argc, char **argv) {
    static char authority[] = MS_AUTHORITY;
    bool searches = false, names_us = false;
    for (int i = 1; i < argc; i++) {
        searches |= strcmp(argv[i], "--list-crs") == 0 || strcmp(argv[i], "--identify") == 0;
        if (ms_is_our_authority(argv[i]))
            argv[i] = authority;
        names_us |= argv[i] == authority || ms_is_reference(argv[i]);
    }
    return searches && names_us;
}

void ms_prepare_projinfo(ms_host *host, int argc, char **argv) {
    if (!host || !host->crs.whole || argc < 1 || strcmp(basename(argv[0]), "projinfo") != 0)
        return;
    PJ_CONTEXT *context = host->crs.context_create();
    if (!context)
        return;
    const char *proj_db = searches_our_codes(argc, argv) && ms_has_codes(host)
                              ? host->crs.context_get_database_path(context)
                              : NULL;
    if (proj_db && add_snapshot(proj_db) != MODSTER_OK)
        ms_log_failure(host, context);
    for (int i = 1; i < argc; i++) {
        char *text = contents(argv[i]), *wkt;
        if (ms_spell_out(host, context, text ? text : argv[i], &wkt) && wkt)
            argv[i] = wkt;
        free(text);
    }
    host->proj.context_destroy(context);
}
