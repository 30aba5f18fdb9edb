/* The polygons of the file, such as counties: the least things that a zone is made of. */
#ifndef MS_ZONES_DISTRICTS_H
#define MS_ZONES_DISTRICTS_H

#include "sample/sampling.h"

typedef struct ms_district {
    modster_region *region; /* a part of the whole, named as a message should name it */
    modster_bounds box;     /* west is below east, and either may be past the antimeridian */
    double area;            /* in square radians */
    size_t feature;         /* its place in the file, from 0 */

    /* Its attributes, each of which may be null. */
    const char *name, *together, *existing;

    ms_samples samples;    /* its region's; none if it is a mere speck */
    double people, places; /* the weight and the number of the weighted places in it */
    double x, y;           /* its centre of area on the chart of the whole */
} ms_district;

typedef struct ms_districts {
    modster_region *region;
    ms_sampling sampling; /* of the whole */
    int count;
    ms_district *at;
} ms_districts;

/* Opens the region, and parts it into its features. Free the districts even after a failure. */
modster_status ms_districts_read(const modster_settings *settings, ms_districts *districts);

/* Samples the whole, and each district. */
modster_status ms_districts_sample(const modster_settings *settings, ms_districts *districts);

void ms_districts_free(ms_districts *districts);

/* Adds a district's rings to other paths. */
void ms_district_copy(const ms_district *district, ms_paths *paths);

#endif
