/* Environment variables, in UTF-8, and the folders that they name. */
#ifndef MS_PLATFORM_ENVIRONMENT_H
#define MS_PLATFORM_ENVIRONMENT_H

#include <stdbool.h>

/* Null if it is not set. The text lasts until the variable is changed. */
const char *ms_variable(const char *name);

/* A null value unsets it. */
bool ms_set_variable(const char *name, const char *value);

/* The folder in which programs keep this user's data; null if none is known. Free it. */
char *ms_user_data_folder(void);

/* The variables that ms_user_data_folder() reads, for a message. */
#ifdef _WIN32
#define MS_USER_DATA_VARIABLES "neither XDG_DATA_HOME nor APPDATA"
#else
#define MS_USER_DATA_VARIABLES "neither XDG_DATA_HOME nor HOME"
#endif

#endif
