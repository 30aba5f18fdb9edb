#include "describe/spool.h"

#include <stdlib.h>
#include <string.h>

enum { IN_MEMORY = 16 << 20 };

void ms_spool_write(ms_spool *spool, const void *bytes, size_t size) {
    if (spool->failed || size == 0)
        return;
    if (spool->file || spool->size + size > IN_MEMORY) {
        spool->file = spool->file ? spool->file : tmpfile();
        spool->failed = !spool->file || fwrite(bytes, 1, size, spool->file) != size;
    } else if (spool->bytes || (spool->bytes = malloc(IN_MEMORY))) {
        memcpy(spool->bytes + spool->size, bytes, size);
        spool->size += size;
    } else {
        spool->failed = true;
    }
}

/* It must be read in the pieces in which it was written. */
void ms_spool_read(ms_spool *spool, void *bytes, size_t size) {
    if (!spool->reading && spool->file)
        spool->failed |= fseek(spool->file, 0, SEEK_SET) != 0;
    spool->reading = true;
    if (spool->failed || size == 0)
        return;
    if (spool->used < spool->size)
        memcpy(bytes, spool->bytes + spool->used, size);
    else
        spool->failed = !spool->file || fread(bytes, 1, size, spool->file) != size;
    spool->used += size;
}

void ms_spool_free(ms_spool *spool) {
    if (spool->file)
        fclose(spool->file);
    free(spool->bytes);
}
