/* The two forms of modster export that PROJ does not write itself. */
#ifndef CLI_EXPORT_H
#define CLI_EXPORT_H

#include "cli/crs.h"

void export_pipeline(const crs *c);
void export_domain(const crs *c);

#endif
