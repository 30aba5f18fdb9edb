/* What a portable build carries, since it cannot count on the system: fonts and a geoid. */
#ifndef MS_ENGINES_CARRIED_H
#define MS_ENGINES_CARRIED_H

/* The path of a name in share/modster, whether or not it exists; or null. Free it. */
char *ms_carried_path(const char *name);

#endif
