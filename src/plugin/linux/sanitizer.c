#include "plugin/linux/sanitizer.h"

/* It is called before the sanitizer is ready, so it must not be instrumented itself. */
__attribute__((no_sanitize("address"))) const char *ms_sanitizer_defaults(void) {
    return "verify_asan_link_order=0";
}
