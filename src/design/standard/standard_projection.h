/* The standard projection that suits a region best, for those who need nothing else of a design. */
#ifndef MS_STANDARD_PROJECTION_H
#define MS_STANDARD_PROJECTION_H

#include <modster/region.h>

/*
 * The stereographic, conic, transverse or oblique Mercator with the least range of scale over the
 * region and a margin in metres. The PROJ string has rounded parameters, and no figure, false
 * origin or unit; free it with free(). The settings serve only for progress.
 */
modster_status ms_standard_projection(const modster_region *region, double margin,
                                      const modster_settings *settings, char **definition);

#endif
