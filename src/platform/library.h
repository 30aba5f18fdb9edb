/* Shared libraries. One that is opened here stays loaded for good, so there is nothing to close. */
#ifndef MS_PLATFORM_LIBRARY_H
#define MS_PLATFORM_LIBRARY_H

typedef struct ms_library ms_library;

/*
 * Loads a library by its path, or by a bare name from where the system looks. On Windows, the
 * libraries that it needs are sought in its own folder first. On failure it gives null and, unless
 * cause is null, sets *cause to a text that the caller frees.
 */
ms_library *ms_library_open(const char *path, char **cause);

/*
 * The first library that is loaded already and whose file's name begins so, with or without "lib"
 * before it: "sqlite3" finds libsqlite3.so.0 and sqlite3-1a2b.dll. Null if there is none.
 */
ms_library *ms_library_loaded(const char *start);

/* Lets libraries that are loaded later bind to its names, as far as the system has such a scope. */
void ms_library_share(const char *path);

/* What a name means in the library, or else in the libraries that it needs; or null. */
void *ms_library_symbol(ms_library *library, const char *name);

/* The real path of the library or program that holds an address; or null. Free it. */
char *ms_file_holding(const void *address);

/* The real path of the running program; or null. Free it. */
char *ms_program_file(void);

#endif
