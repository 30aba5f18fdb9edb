#include "zones/folder.h"

#include "core/error.h"
#include "core/text.h"
#include "engines/gdal_scope.h"
#include "output/output.h"
#include "platform/file.h"
#include "platform/path.h"
#include "settings/settings.h"
#include "support/text_buffer.h"

#include <modster/export.h>
#include <modster/plot.h>

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static modster_status cannot_use(const char *folder, const char *cause) {
    return MS_FAIL(MODSTER_FILE_ERROR, "cannot write into %.400s: %s", folder, cause);
}

modster_status ms_check_folder(const char *folder) {
    ms_file_kind kind = ms_kind_of_file(folder);
    if (kind == MS_FOLDER)
        return ms_can_write(folder) ? MODSTER_OK : cannot_use(folder, ms_error_text(errno));
    if (kind != MS_NO_FILE)
        return cannot_use(folder, "it is not a folder");
    size_t length = strlen(folder);
    while (length > 1 && strchr(MS_SLASHES, folder[length - 1]))
        length--;
    char *name = ms_format("%.*s", (int)length, folder);
    modster_status status = name ? modster_output_check(name, NULL, NULL) : MS_OUT_OF_MEMORY();
    free(name);
    return status;
}

/* Only letters and digits of the name are kept, so that any system takes it as one file's name. */
static char *path_of(const ms_system *system, int zone, const char *folder, const char *extension) {
    ms_buffer path = {0};
    ms_buffer_add(&path, "%s/%0*d", folder, snprintf(NULL, 0, "%d", system->count), zone + 1);
    const char *name = system->zone[zone].name;
    bool parted = true;
    for (const char *c = name; *c && (c < name + 60 || (*c & 0xc0) == 0x80); c++) {
        bool kept = *c & 0x80 || (*c >= '0' && *c <= '9') || ((*c | 32) >= 'a' && (*c | 32) <= 'z');
        if (kept)
            ms_buffer_add(&path, "%s%c", parted ? "-" : "", *c);
        parted = !kept;
    }
    ms_buffer_add(&path, ".%s", extension);
    return ms_buffer_take(&path);
}

/* Whether a file is named as a zone's would be, but belongs to none of this system. */
static bool is_left_over(const ms_system *system, const char *folder, const char *name,
                         const char *extension) {
    size_t digits = strspn(name, "0123456789");
    if (digits == 0 || !strchr("-.", name[digits]) || strcmp(CPLGetExtension(name), extension) != 0)
        return false;
    long number = strtol(name, NULL, 10);
    if (number < 1 || number > system->count)
        return true;
    char *own = path_of(system, (int)number - 1, folder, extension);
    bool other = own && !ms_same_file(own, CPLFormFilename(folder, name, NULL));
    free(own);
    return other;
}

static void warn_of_older_files(const ms_system *system, const modster_settings *settings,
                                const char *folder, const char *extension) {
    ms_buffer older = {0};
    ms_gdal_scope gdal;
    ms_gdal_begin(&gdal);
    char **names = VSIReadDir(folder);
    for (char **name = names; name && *name; name++)
        if (is_left_over(system, folder, *name, extension))
            ms_buffer_add(&older, "%s%s", older.text ? ", " : "", *name);
    CSLDestroy(names);
    ms_gdal_end(&gdal);
    if (older.text)
        ms_warn(settings,
                "%.400s also holds files that are not of this system, perhaps from an earlier "
                "run: %s",
                folder, older.text);
    free(older.text);
}

typedef modster_status zone_writer(const ms_zone *zone, const modster_settings *settings,
                                   const char *path);

static modster_status write_each(const ms_system *system, const modster_settings *settings,
                                 const char *folder, const char *extension, zone_writer *write) {
    if (ms_kind_of_file(folder) != MS_FOLDER && !ms_make_folder(folder))
        return cannot_use(folder, ms_error_text(errno));
    modster_status status = MODSTER_OK;
    for (int i = 0; i < system->count && status == MODSTER_OK; i++) {
        char *path = path_of(system, i, folder, extension);
        status = ms_progress(settings, "writing each zone's file", (double)i / system->count);
        if (status == MODSTER_OK)
            status = path ? write(&system->zone[i], settings, path) : MS_OUT_OF_MEMORY();
        free(path);
    }
    if (status == MODSTER_OK)
        warn_of_older_files(system, settings, folder, extension);
    return status;
}

modster_status ms_check_prj_folder(const char *folder, const modster_settings *settings) {
    const char *family = ms_setting(settings, "family");
    return family && ms_same_name(family, "mod_ster")
               ? MS_FAIL(MODSTER_BAD_SETTING,
                         "an ESRI .prj holds only standard projections, and no mod_ster; leave out "
                         "the .prj files, or use --family standard")
               : ms_check_folder(folder);
}

static modster_status write_prj(const ms_zone *zone, const modster_settings *settings,
                                const char *path) {
    char *text = NULL;
    ms_output output;
    modster_status status = ms_output_prepare(path, NULL, settings, &output);
    if (status == MODSTER_OK)
        status = modster_export(zone->crs, "prj", settings, &text);
    if (status == MODSTER_OK)
        status = ms_output_begin(&output);
    if (status == MODSTER_OK)
        fputs(text, output.stream);
    free(text);
    return ms_output_finish(status, &output);
}

static modster_status write_sheet(const ms_zone *zone, const modster_settings *settings,
                                  const char *path) {
    modster_settings *own;
    modster_status status = ms_settings_copy(settings, &own);
    if (status != MODSTER_OK)
        return status;
    modster_settings_set(own, "title", NULL); /* which is that of the whole system's picture */
    status = modster_sheet(zone->crs, zone->region, own, path);
    modster_settings_destroy(own);
    return status;
}

modster_status ms_write_prj_files(const ms_system *system, const modster_settings *settings,
                                  const char *folder) {
    return write_each(system, settings, folder, "prj", write_prj);
}

modster_status ms_write_sheets(const ms_system *system, const modster_settings *settings,
                               const char *folder) {
    return write_each(system, settings, folder, "pdf", write_sheet);
}
