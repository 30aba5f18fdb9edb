/* The two forms of modster export that PROJ does not write itself. */
#ifndef CLI_EXPORT_H
#define CLI_EXPORT_H

#include "crs/crs.h"

void export_pipeline(const modster_crs *c);
void export_domain(const modster_crs *c);

#endif
