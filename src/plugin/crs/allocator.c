#include "plugin/crs/allocator.h"

#include <stdlib.h>
#include <string.h>

/* By the form of operator new that does not throw. A C++ library that is linked in uses malloc. */
static void *allocate(const ms_host *host, const char *name, size_t size) {
    static const char nothrow;
    void *(*operator_new)(size_t, const char *);
    *(void **)&operator_new = ms_object_resolve(NULL, name);
    if (!operator_new)
        *(void **)&operator_new = ms_object_resolve(&host->copy.object, name);
    void *memory = operator_new ? operator_new(size, &nothrow) : malloc(size);
    return memory ? memset(memory, 0, size) : NULL;
}

void *ms_new(const ms_host *host, size_t size) {
    return allocate(host, "_ZnwmRKSt9nothrow_t", size);
}

void *ms_new_array(const ms_host *host, size_t size) {
    return allocate(host, "_ZnamRKSt9nothrow_t", size);
}
