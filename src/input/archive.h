/* What a zip holds. */
#ifndef MS_INPUT_ARCHIVE_H
#define MS_INPUT_ARCHIVE_H

#include <modster/status.h>
#include <stdbool.h>

/* Whether it is a zip that exists. */
bool ms_is_archive(const char *path);

/* GDAL's name for the inside of one. Free it with CPLFree(). */
char *ms_inside_archive(const char *path);

/* The path of the one vector source in it. Fails if it has several. Free it with CPLFree(). */
modster_status ms_find_source_in(const char *path, char **member);

#endif
