#include "platform/library.h"

#include "platform/path.h"

#include <dlfcn.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>

/* Each failure is followed by dlerror(), which leaves no message behind for the host to find. */

ms_library *ms_library_open(const char *path, char **cause) {
    void *handle = dlopen(path, RTLD_LAZY | RTLD_NODELETE);
    const char *message = handle ? NULL : dlerror();
    if (cause)
        *cause = message ? strdup(message) : NULL;
    return handle;
}

void ms_library_share(const char *path) {
    if (!dlopen(path, RTLD_LAZY | RTLD_NOLOAD | RTLD_GLOBAL))
        dlerror();
}

typedef struct search {
    const char *start;
    char *path;
} search;

static int copy_path(struct dl_phdr_info *info, size_t size, void *data) {
    (void)size;
    search *s = data;
    const char *path = info->dlpi_name ? info->dlpi_name : "", *name = ms_file_name(path);
    if (strncmp(name, "lib", 3) != 0 || strncmp(name + 3, s->start, strlen(s->start)) != 0)
        return 0;
    s->path = strdup(path);
    return 1;
}

ms_library *ms_library_loaded(const char *start) {
    search s = {start, NULL};
    dl_iterate_phdr(copy_path, &s);
    ms_library *library = s.path ? ms_library_open(s.path, NULL) : NULL;
    free(s.path);
    return library;
}

void *ms_library_symbol(ms_library *library, const char *name) {
    void *symbol = dlsym(library, name);
    if (!symbol)
        dlerror();
    return symbol;
}

char *ms_file_holding(const void *address) {
    Dl_info holder;
    return dladdr(address, &holder) ? realpath(holder.dli_fname, NULL) : NULL;
}

char *ms_program_file(void) {
    return realpath("/proc/self/exe", NULL);
}
