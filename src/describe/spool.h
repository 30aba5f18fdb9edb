/* Bytes that are written once and then read once, and go to a temporary file if they are many. */
#ifndef MS_DESCRIBE_SPOOL_H
#define MS_DESCRIBE_SPOOL_H

#include <stdbool.h>
#include <stdio.h>

/* Start from zeros. After a failure, the calls do nothing and `failed` is set. */
typedef struct ms_spool {
    char *bytes;
    size_t size, used;
    FILE *file;
    bool reading, failed;
} ms_spool;

void ms_spool_write(ms_spool *spool, const void *bytes, size_t size);
void ms_spool_read(ms_spool *spool, void *bytes, size_t size);
void ms_spool_free(ms_spool *spool);

#endif
