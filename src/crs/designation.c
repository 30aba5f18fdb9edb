#include "crs/designation.h"

#include "catalogue/lookup.h"
#include "core/error.h"
#include "crs/crs_file.h"
#include "crs/unaided.h"
#include "engines/gdal.h"
#include "platform/environment.h"
#include "platform/path.h"
#include "settings/settings.h"
#include "support/text_buffer.h"

#include <stdlib.h>

#define DIGITS "0123456789"
#define WORD DIGITS "_-ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

static bool consists_of(const char *text, const char *characters) {
    return *text && !text[strspn(text, characters)];
}

bool ms_is_proj_string(const char *text) {
    return strstr(text, "proj=") && !strpbrk(text, "[{");
}

static void note_entry(const modster_entry *entry, void *data) {
    *(char **)data = ms_format(MS_AUTHORITY ":%s", entry->code);
}

/* The code as the catalogue spells it, or null with modster_error() set. */
static char *our_code(const char *code) {
    char *full = NULL;
    modster_private_find_entry(code, note_entry, &full);
    return full;
}

static char *trimmed(const char *text) {
    text += STARTS_WITH(text, "\xef\xbb\xbf") ? 3 : 0;
    text += strspn(text, " \t\r\n");
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t\r\n", text[length - 1]))
        length--;
    return strndup(text, length);
}

/* A number or a code of ours means that, even beside a folder of the same name. */
static bool is_bare_code(const char *text) {
    char *code = consists_of(text, WORD) ? our_code(text) : NULL;
    free(code);
    return code || consists_of(text, DIGITS);
}

modster_status ms_crs_text_of(const char *given, const modster_settings *settings, char **text) {
    if (!(*text = trimmed(given)))
        return MS_OUT_OF_MEMORY();
    if (!**text)
        return MS_FAIL(MODSTER_BAD_CRS, "the CRS is empty");
    if (is_bare_code(*text) || !ms_names_crs_file(given))
        return MODSTER_OK;
    char *held = NULL;
    modster_status status = ms_read_crs_file(given, settings, &held);
    free(*text);
    *text = held ? trimmed(held) : NULL;
    free(held);
    return status == MODSTER_OK && !*text ? MS_OUT_OF_MEMORY() : status;
}

static PJ *create(ms_context *context, const char *text) {
    *context->complaint = '\0';
    return text ? ms_create_crs(context->proj, text) : NULL;
}

static modster_status from_number(ms_context *context, const char *number, PJ **object) {
    static const char *const authorities[] = {"EPSG", "ESRI"};
    for (int i = 0; i < 2 && !*object; i++)
        *object = proj_create_from_database(context->proj, authorities[i], number, PJ_CATEGORY_CRS,
                                            0, NULL);
    return *object ? MODSTER_OK
                   : MS_FAIL(MODSTER_BAD_CRS, "neither EPSG nor ESRI has a CRS %.60s", number);
}

static modster_status from_our_code(ms_context *context, const char *code, PJ **object) {
    char *full = our_code(code);
    if (!full)
        return MS_FAIL(MODSTER_BAD_CRS, "%s; modster list shows the codes", modster_error());
    *object = create(context, full);
    free(full);
    if (!*object && ms_variable("MODSTER_NO_CODES"))
        return MS_FAIL(MODSTER_BAD_CRS, MS_AUTHORITY ":%.100s is withheld by MODSTER_NO_CODES",
                       code);
    return *object ? MODSTER_OK
                   : MS_FAIL(MODSTER_BAD_CRS, "PROJ cannot read " MS_AUTHORITY ":%.100s: %s", code,
                             context->complaint);
}

/* Equality but for letter case, spaces and underscores, as of "WGS84" and "WGS 84". */
static bool is_spelling_of(const char *a, const char *b) {
    for (;; a++, b++) {
        a += strspn(a, " _");
        b += strspn(b, " _");
        if (!*a || !EQUALN(a, b, 1))
            return !*a && !*b;
    }
}

static bool is_name(const char *text) {
    return !strpbrk(text, ":[{=") && !STARTS_WITH_CI(text, "PROJCS(") && !consists_of(text, DIGITS);
}

/* PROJ takes any text for the nearest name in its database, so that "foo" is Amersfoort. */
static modster_status from_name(ms_context *context, const char *name,
                                const modster_settings *settings, PJ **object) {
    const char *extension = strrchr(name, '.');
    if (!strchr(name, ' ') &&
        (strpbrk(name, MS_SLASHES) || (extension && consists_of(extension + 1, WORD))))
        return MS_FAIL(MODSTER_BAD_CRS, "%.400s: there is no such file", name);
    *object = create(context, name);
    const char *found = *object ? proj_get_name(*object) : NULL;
    if (found && is_spelling_of(found, name))
        return MODSTER_OK;
    if (!found || !strchr(name, ' ') || !proj_is_crs(*object))
        return MS_FAIL(MODSTER_BAD_CRS,
                       "%.200s is no file, no code and no name of a CRS; modster list shows our "
                       "codes",
                       name);
    ms_warn(settings, "no CRS is named %s; PROJ takes it for %s", name, found);
    return MODSTER_OK;
}

modster_status ms_object_of(ms_context *context, const char *text, const char *shown,
                            const modster_settings *settings, PJ **object) {
    *object = NULL;
    if (consists_of(text, DIGITS))
        return from_number(context, text, object);
    if (STARTS_WITH_CI(text, MS_AUTHORITY ":") && !strchr(text, '+'))
        return from_our_code(context, text + strlen(MS_AUTHORITY ":"), object);
    if (is_bare_code(text))
        return from_our_code(context, text, object);
    if (is_name(text))
        return from_name(context, text, settings, object);
    proj_context_use_proj4_init_rules(context->proj, STARTS_WITH(text, "+init="));
    char *marked = (*text == '+' || ms_is_proj_string(text)) && !strstr(text, "type=crs")
                       ? ms_format("%s +type=crs", text)
                       : NULL;
    *object = create(context, marked ? marked : text);
    free(marked);
    return *object
               ? MODSTER_OK
               : MS_FAIL(MODSTER_BAD_CRS, "PROJ cannot read %.200s: %s", shown, context->complaint);
}

modster_status ms_data_crs_of(ms_context *context, const char *given,
                              const modster_settings *settings, PJ **object) {
    char *text;
    *object = NULL;
    modster_status status = ms_crs_text_of(given, settings, &text);
    if (status == MODSTER_OK)
        status = is_name(text) ? from_name(context, text, settings, object)
                               : ms_object_of(context, text, given, settings, object);
    if (status == MODSTER_OK && !proj_is_crs(*object))
        status = MS_FAIL(MODSTER_BAD_CRS, "%.200s is not a CRS", given);
    if (status != MODSTER_OK)
        *object = proj_destroy(*object);
    free(text);
    return status == MODSTER_BAD_CRS ? MODSTER_INVALID_PARAMETER : status;
}
