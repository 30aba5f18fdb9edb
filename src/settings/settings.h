/* Reading the settings, and speaking to their owner. All of it takes null for the settings. */
#ifndef MS_SETTINGS_SETTINGS_H
#define MS_SETTINGS_SETTINGS_H

#include <modster/settings.h>

/* The text of a setting, or of one of its repeats from index 0; null if it was not given. */
const char *ms_setting(const modster_settings *settings, const char *name);
const char *ms_setting_at(const modster_settings *settings, const char *name, size_t index);

/* A copy, with the same monitor and handler. */
modster_status ms_settings_copy(const modster_settings *settings, modster_settings **copy);

/* Fails with MODSTER_BAD_SETTING, and the message "--name value: " and then the clause. */
modster_status ms_bad_setting(const modster_settings *settings, const char *name,
                              const char *format, ...) __attribute__((format(printf, 3, 4)));

/* Finds the setting's value among null-ended choices, in any case. Absent, it leaves *index. */
modster_status ms_setting_choice(const modster_settings *settings, const char *name,
                                 const char *const *choices, int *index);

/* Tells the monitor. Fails with MODSTER_CANCELLED if that asks for a stop. */
modster_status ms_progress(const modster_settings *settings, const char *stage, double share);

/* Gives the warning handler a sentence, which should have no final stop. */
void ms_warn(const modster_settings *settings, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
