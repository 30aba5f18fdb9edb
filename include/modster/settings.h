/*
 * Settings for reading a region, and for designing, measuring, exporting and plotting a map. Link
 * with modster_design.
 *
 * A setting has the name of the command's option, without the dashes, and takes the same text:
 * "margin" may be "20" or "20km", and "centre" may be "10,50" or "10E 50N". So bare angles are in
 * degrees and bare distances on the ground in kilometres. Each function takes the settings that
 * concern it and ignores the rest, so one handle can serve a whole job. Wherever a function takes
 * settings, null gives the defaults.
 *
 * Any number of threads may use one handle, while none changes it. Failures set modster_error().
 */
#ifndef MODSTER_SETTINGS_H
#define MODSTER_SETTINGS_H

#include <modster/status.h>

#include <stdbool.h>
#include <stddef.h>

typedef struct modster_settings modster_settings;

/* Makes an empty set, which the caller must destroy. On MODSTER_NO_MEMORY, *settings is null. */
MODSTER_API modster_status modster_settings_create(modster_settings **settings);

/* Takes null too. */
MODSTER_API void modster_settings_destroy(modster_settings *settings);

/*
 * Copies a value into the settings, in place of any earlier one; a setting that may be repeated
 * gains one more. A null value removes the setting. An unknown name fails with MODSTER_BAD_SETTING.
 * A malformed value fails in the same way, but only in the function that uses it.
 */
MODSTER_API modster_status modster_settings_set(modster_settings *settings, const char *name,
                                                const char *value);

/*
 * The same, but for "dem". Setting that again replaces the terrain, while this adds a tile to it.
 */
MODSTER_API modster_status modster_settings_add(modster_settings *settings, const char *name,
                                                const char *value);

/*
 * The value of a setting, or of one of its repeats from index 0; null if there is none. It lasts
 * until the settings change.
 */
MODSTER_API const char *modster_settings_get(const modster_settings *settings, const char *name,
                                             size_t index);

/*
 * Called often during a long call, on the caller's thread, with a few words on the work in hand and
 * the share of that stage that is done, from 0 to 1. If it returns false, the call soon fails with
 * MODSTER_CANCELLED, and leaves no file half written.
 */
typedef bool modster_monitor(const char *stage, double share, void *data);

/* Called on the caller's thread with one sentence, which lasts until it returns. */
typedef void modster_warning_handler(const char *warning, void *data);

/* Null, which is the default, removes the function. The data stays the caller's. */
MODSTER_API void modster_settings_set_monitor(modster_settings *settings, modster_monitor *monitor,
                                              void *data);
MODSTER_API void modster_settings_set_warning_handler(modster_settings *settings,
                                                      modster_warning_handler *handler, void *data);

/* The description of a setting. The library owns it, and later releases may add fields. */
typedef struct modster_setting_info {
    const char *name;
    const char *form;  /* of its value, such as "LON,LAT" */
    const char *help;  /* one line or more */
    int numbers;       /* how many numbers make up its value, if that is more than one */
    bool repeats;      /* whether it may be given more than once */
    bool set_replaces; /* whether that takes modster_settings_add() */
} modster_setting_info;

/*
 * The settings of one group, from index 0; null past the last, or if there is no such group. The
 * groups are "source" (how to read a region's file), "shape" (regions given by numbers), "ground",
 * "measure", "design", "describe", "export", "plot" and "zones". Any thread may call it.
 */
MODSTER_API const modster_setting_info *modster_setting_at(const char *group, size_t index);

#endif
