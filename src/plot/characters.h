/* Names come from users' files, and may hold anything. */
#ifndef MS_PLOT_CHARACTERS_H
#define MS_PLOT_CHARACTERS_H

#include <stdbool.h>

/* A copy in valid UTF-8 with no control characters; null if memory ran out. Free it. */
char *ms_clean_copy(const char *text);

/* Whether clean text is in a script whose letters join or run from right to left. */
bool ms_needs_shaping(const char *text);

#endif
