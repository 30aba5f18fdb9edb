#ifndef MS_ERROR_H
#define MS_ERROR_H

#include <modster/status.h>

#define MS_MESSAGE_SIZE 1024

/* Sets the text of modster_error(). Exported for libmodster_design; not part of the API. */
MODSTER_API void modster_private_set_error(const char *format, ...)
    __attribute__((format(printf, 1, 2)));

/* Sets the message and yields the status: return MS_FAIL(status, format, ...). */
#define MS_FAIL(status, ...) (modster_private_set_error(__VA_ARGS__), (status))

#define MS_OUT_OF_MEMORY() MS_FAIL(MODSTER_NO_MEMORY, "out of memory")

#endif
