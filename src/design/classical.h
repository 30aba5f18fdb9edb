/* The standard map that a design's report calls "best_classical". */
#ifndef MS_DESIGN_CLASSICAL_H
#define MS_DESIGN_CLASSICAL_H

#include <modster/region.h>

/* Its PROJ string, by the criterion that the settings give a design. Free it with free(). */
modster_status ms_best_classical(const modster_region *region, const modster_settings *settings,
                                 char **definition);

#endif
