/* What a caller asks of a design. Angles are in radians and lengths in metres. */
#ifndef MS_REQUEST_H
#define MS_REQUEST_H

#include "measure/criterion.h"

/* The classical families come first, in the order of the report's `classical`. */
typedef enum ms_family {
    MS_STERE,
    MS_LCC,
    MS_TMERC,
    MS_OMERC,
    MS_STEREA,
    MS_MOD_STER,
    MS_BEST_STANDARD, /* only in a request: the best from MS_LCC to MS_OMERC */
    MS_CLASSICAL_FAMILIES = MS_STEREA
} ms_family;

/* How a standard map's parameters are rounded: where it costs little, or as the NGS asks. */
typedef enum ms_rounding { MS_ROUND_AUTO, MS_ROUND_NGS } ms_rounding;

/* The National Geodetic Survey puts origins on multiples of 3 minutes. */
enum { MS_NGS_STEPS_PER_DEGREE = 20 };

/* As PROJ and --family name them. */
extern const char *const ms_family_names[];

typedef struct ms_unit {
    const char *name; /* as PROJ and --units name it; null if none was asked for */
    double metres;
} ms_unit;

typedef struct ms_request {
    const modster_settings *settings; /* for progress and warnings; may be null */
    ms_family family;
    ms_criterion criterion; /* by share, a cap of 0 is left to be chosen */
    ms_rounding rounding;
    int order;
    bool order_is_ceiling;
    double within; /* the greatest |k - 1| that is allowed; 0 if there is no such limit */
    ms_margin margin;
    bool has_centre;
    double lon_0, lat_0;
    bool upright; /* north is up in the region's middle, and not at the map's centre */
    bool has_false_origin;
    double x_0, y_0;
    ms_unit unit;
    double radius; /* of the map: 0 to have it chosen, and HUGE_VAL for none */
} ms_request;

/* A minimax polynomial of order 6 exactly, in metres, with no margin, turn or radius. */
ms_request ms_plain_request(const modster_region *region);

/* With the command's defaults. Fails with MODSTER_BAD_SETTING. */
modster_status ms_request_read(const modster_settings *settings, const modster_region *region,
                               ms_request *request);

/* Fails with MODSTER_INVALID_PARAMETER if the centre is no place. */
modster_status ms_check_centre(const ms_request *request);

/* As --criterion names it. */
const char *ms_criterion_name(ms_criterion_kind kind);

#endif
