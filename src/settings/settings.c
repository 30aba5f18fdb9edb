#include "settings/settings.h"

#include "core/error.h"
#include "core/text.h"
#include "settings/groups.h"
#include "support/array.h"
#include "support/text_buffer.h"

/* One setting, with all its repeats. */
typedef struct item {
    const char *name;
    char **values;
    size_t count;
} item;

struct modster_settings {
    item *items;
    size_t count;
    modster_monitor *monitor;
    modster_warning_handler *warning_handler;
    void *monitor_data, *warning_data;
};

modster_status modster_settings_create(modster_settings **settings) {
    *settings = calloc(1, sizeof **settings);
    return *settings ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

static void empty(item *it) {
    while (it->count > 0)
        free(it->values[--it->count]);
}

void modster_settings_destroy(modster_settings *settings) {
    if (!settings)
        return;
    for (size_t i = 0; i < settings->count; i++) {
        empty(&settings->items[i]);
        free(settings->items[i].values);
    }
    free(settings->items);
    free(settings);
}

static item *find(const modster_settings *settings, const char *name) {
    for (size_t i = 0; settings && i < settings->count; i++)
        if (strcmp(settings->items[i].name, name) == 0)
            return &settings->items[i];
    return NULL;
}

static modster_status put(modster_settings *settings, const char *name, const char *value,
                          bool adds) {
    const modster_setting_info *info = ms_find_setting(name);
    if (!info)
        return MS_FAIL(MODSTER_BAD_SETTING, "there is no setting named %.100s", name);
    item *it = find(settings, info->name);
    if (!it && MS_GROW(settings->items, settings->count))
        *(it = &settings->items[settings->count++]) = (item){.name = info->name};
    char *copy = it && value && MS_GROW(it->values, it->count) ? strdup(value) : NULL;
    if (!it || (value && !copy))
        return MS_OUT_OF_MEMORY();
    if (!(value && info->repeats && (adds || !info->set_replaces)))
        empty(it);
    if (value)
        it->values[it->count++] = copy;
    return MODSTER_OK;
}

modster_status modster_settings_set(modster_settings *settings, const char *name,
                                    const char *value) {
    return put(settings, name, value, false);
}

modster_status modster_settings_add(modster_settings *settings, const char *name,
                                    const char *value) {
    return put(settings, name, value, true);
}

void modster_settings_set_monitor(modster_settings *settings, modster_monitor *monitor,
                                  void *data) {
    settings->monitor = monitor;
    settings->monitor_data = data;
}

void modster_settings_set_warning_handler(modster_settings *settings,
                                          modster_warning_handler *handler, void *data) {
    settings->warning_handler = handler;
    settings->warning_data = data;
}

modster_status ms_settings_copy(const modster_settings *settings, modster_settings **copy) {
    modster_status status = modster_settings_create(copy);
    if (status != MODSTER_OK || !settings)
        return status;
    modster_settings_set_monitor(*copy, settings->monitor, settings->monitor_data);
    modster_settings_set_warning_handler(*copy, settings->warning_handler, settings->warning_data);
    for (const item *it = settings->items; it < settings->items + settings->count; it++)
        for (size_t i = 0; i < it->count && status == MODSTER_OK; i++)
            status = modster_settings_add(*copy, it->name, it->values[i]);
    if (status != MODSTER_OK) {
        modster_settings_destroy(*copy);
        *copy = NULL;
    }
    return status;
}

const char *ms_setting_at(const modster_settings *settings, const char *name, size_t index) {
    const item *it = find(settings, name);
    return it && index < it->count ? it->values[index] : NULL;
}

const char *modster_settings_get(const modster_settings *settings, const char *name, size_t index) {
    const modster_setting_info *info = ms_find_setting(name);
    return info ? ms_setting_at(settings, info->name, index) : NULL;
}

const char *ms_setting(const modster_settings *settings, const char *name) {
    return ms_setting_at(settings, name, 0);
}

modster_status ms_bad_setting(const modster_settings *settings, const char *name,
                              const char *format, ...) {
    const char *value = ms_setting(settings, name);
    ms_buffer message = {0};
    ms_buffer_add(&message, "--%s%s%.200s: ", name, value ? " " : "", value ? value : "");
    va_list arguments;
    va_start(arguments, format);
    ms_buffer_add_list(&message, format, arguments);
    va_end(arguments);
    modster_status status =
        message.failed ? MS_OUT_OF_MEMORY() : MS_FAIL(MODSTER_BAD_SETTING, "%s", message.text);
    free(message.text);
    return status;
}

modster_status ms_setting_choice(const modster_settings *settings, const char *name,
                                 const char *const *choices, int *index) {
    const char *value = ms_setting(settings, name);
    if (!value)
        return MODSTER_OK;
    for (int i = 0; choices[i]; i++) {
        if (ms_same_name(value, choices[i])) {
            *index = i;
            return MODSTER_OK;
        }
    }
    ms_buffer list = {0};
    for (int i = 0; choices[i]; i++)
        ms_buffer_add(&list, "%s%s", i == 0 ? "" : choices[i + 1] ? ", " : " or ", choices[i]);
    modster_status status = list.failed || !list.text
                                ? MS_OUT_OF_MEMORY()
                                : ms_bad_setting(settings, name, "expected %s", list.text);
    free(list.text);
    return status;
}

modster_status ms_progress(const modster_settings *settings, const char *stage, double share) {
    if (!settings || !settings->monitor || settings->monitor(stage, share, settings->monitor_data))
        return MODSTER_OK;
    return MS_FAIL(MODSTER_CANCELLED, "the work was cancelled while %s", stage);
}

void ms_warn(const modster_settings *settings, const char *format, ...) {
    if (!settings || !settings->warning_handler)
        return;
    ms_buffer warning = {0};
    va_list arguments;
    va_start(arguments, format);
    ms_buffer_add_list(&warning, format, arguments);
    va_end(arguments);
    settings->warning_handler(warning.failed ? "a warning was lost, as memory ran out"
                                             : warning.text,
                              settings->warning_data);
    free(warning.text);
}
