/* The spelling of a MODSTER code. */
#ifndef MS_CATALOGUE_CODE_H
#define MS_CATALOGUE_CODE_H

#include "catalogue/entry.h"

#include <ctype.h>

/* The part that follows any "MODSTER:", in either case. */
static inline const char *ms_without_authority(const char *code) {
    const char *rest = code;
    for (const char *c = MS_AUTHORITY ":"; *c; c++)
        if (toupper((unsigned char)*rest++) != *c)
            return code;
    return rest;
}

#endif
