/* What we learn of a JSON source, and do to it, before GDAL reads it. */
#ifndef MS_JSON_TEXT_H
#define MS_JSON_TEXT_H

#include "region/outline.h"

typedef struct ms_json_survey {
    bool topology;        /* its type is Topology, which GDAL looks for only near the start */
    bool several;         /* more follows its first value */
    bool null_coordinate; /* GDAL would drop the shape that holds it, and say nothing */
} ms_json_survey;

ms_json_survey ms_survey_json(const char *text);

/*
 * For GeoJSON alone, whose reader in GDAL takes some 700 bytes a vertex. This moves each long list
 * of a geometry's positions out of the text into `lists`, and leaves the single position [index of
 * its path, MS_SET_ASIDE]. test/region/test_agreement.py checks it against GDAL's own reading.
 */
void ms_set_positions_aside(char *text, ms_paths *lists);

#define MS_SET_ASIDE (-1e300)

#endif
