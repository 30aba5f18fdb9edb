/*
 * GCC's AddressSanitizer refuses to start behind a preloaded library, for fear that this replaces
 * malloc. The module does not, and says so through the sanitizer's hook for default options.
 */
#ifndef MS_PLUGIN_LINUX_SANITIZER_H
#define MS_PLUGIN_LINUX_SANITIZER_H

__attribute__((visibility("default"))) const char *
ms_sanitizer_defaults(void) __asm__("__asan_default_options");

#endif
