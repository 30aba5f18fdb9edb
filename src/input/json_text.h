/* What we learn of a JSON source, and do to it, before GDAL reads it. */
#ifndef MS_INPUT_JSON_TEXT_H
#define MS_INPUT_JSON_TEXT_H

#include "geometry/paths.h"

typedef struct ms_json_survey {
    bool topology; /* its type is Topology, which GDAL looks for only near the start */
    bool several;  /* more follows its first value */
    /* GDAL would drop the shape that has either of these, and say nothing. */
    bool null_coordinate;
    char unknown_type[40]; /* empty if GeoJSON has the type of every geometry */
    char own_code[128];    /* the MODSTER code that its "crs" names; or empty */
} ms_json_survey;

/*
 * It renames each LinearRing, which Shapely writes though GeoJSON lacks it, as a LineString. It
 * hides a "crs" that names one of our codes, since the PROJ inside a wheel's GDAL lacks them.
 */
ms_json_survey ms_survey_json(char *text);

/*
 * For GeoJSON alone, whose reader in GDAL takes some 700 bytes a vertex. This moves each long list
 * of a geometry's positions out of the text into `lists`, and leaves the single position [index of
 * its path, MS_SET_ASIDE]. test/input/test_agreement.py checks it against GDAL's own reading.
 */
void ms_set_positions_aside(char *text, ms_paths *lists);

#define MS_SET_ASIDE (-1e300)

#endif
