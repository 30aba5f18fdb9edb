/* The files that design and assess may draw: --plot and --sheet. Any failure ends the program. */
#ifndef MS_CLI_DRAWINGS_H
#define MS_CLI_DRAWINGS_H

#include <modster/plot.h>

typedef struct drawings {
    const char *plot, *sheet; /* either may be null */
} drawings;

/* Before the work. */
void drawings_check(const drawings *wanted, const modster_settings *settings);

void drawings_make(const drawings *wanted, const modster_crs *crs, const modster_region *region,
                   const modster_settings *settings);

#endif
