/* The published maps. */
#include "core/angle.h"
#include "core/error.h"
#include "core/text.h"

#include <modster/map.h>

enum { HIGHEST_ORDER = 10 };

static const struct preset {
    const char *name;
    enum { ANY, SPHERE, ELLIPSOID } figure;
    modster_base base;
    double lat_0, lon_0;        /* degrees */
    double c[HIGHEST_ORDER][2]; /* A_j, B_j from j = 1 */
} presets[] = {
    /* Snyder's Table 33. */
    {"miller", ANY, MODSTER_BASE_STERE, 18, 20, {{0.924500, 0}, {0, 0}, {0.019430, 0}}},
    {"lee",
     ANY,
     MODSTER_BASE_STERE,
     -10,
     -165,
     {{0.721316, 0}, {0, 0}, {-0.00881625, -0.00617325}}},
    {"gs48",
     ANY,
     MODSTER_BASE_STERE,
     39,
     -96,
     {{0.98879, 0}, {0, 0}, {-0.050909, 0}, {0, 0}, {0.075528, 0}}},
    {"alaska",
     SPHERE,
     MODSTER_BASE_STERE,
     64,
     -152,
     {{0.9972523, 0},
      {0.0052513, -0.0041175},
      {0.0074606, 0.0048125},
      {-0.0153783, -0.1968253},
      {0.0636871, -0.1408027},
      {0.3660976, -0.2937382}}},
    {"alaska",
     ELLIPSOID,
     MODSTER_BASE_STERE,
     64,
     -152,
     {{0.9945303, 0},
      {0.0052083, -0.0027404},
      {0.0072721, 0.0048181},
      {-0.0151089, -0.1932526},
      {0.0642675, -0.1381226},
      {0.3582802, -0.2884586}}},
    {"gs50",
     SPHERE,
     MODSTER_BASE_STERE,
     45,
     -120,
     {{0.9842990, 0},
      {0.0211642, 0.0037608},
      {-0.1036018, -0.0575102},
      {-0.0329095, -0.0320119},
      {0.0499471, 0.1223335},
      {0.0260460, 0.0899805},
      {0.0007388, -0.1435792},
      {0.0075848, -0.1334108},
      {-0.0216473, 0.0776645},
      {-0.0225161, 0.0853673}}},
    {"gs50",
     ELLIPSOID,
     MODSTER_BASE_STERE,
     45,
     -120,
     {{0.9827497, 0},
      {0.0210669, 0.0053804},
      {-0.1031415, -0.0571664},
      {-0.0323337, -0.0322847},
      {0.0502303, 0.1211983},
      {0.0251805, 0.0895678},
      {-0.0012315, -0.1416121},
      {0.0072202, -0.1317091},
      {-0.0194029, 0.0759677},
      {-0.0210072, 0.0834037}}},
    /* Reilly's New Zealand Map Grid (1973), turned to the x + iy of (26-4). */
    {"nzmg",
     ANY,
     MODSTER_BASE_MERC,
     -41,
     173,
     {{0.7557853228, 0},
      {-0.003371507, -0.249204646},
      {0.001541739, 0.041058560},
      {0.01727609, -0.10162907},
      {-0.26623489, 0.36249218},
      {1.1651967, 0.6870983}}},
    /* Laborde's Madagascar (1928): 0.9995 (z + c z^3). */
    {"laborde",
     ANY,
     MODSTER_BASE_GSTMERC,
     -18.9,
     46.4372291666667,
     {{0.9995, 0}, {0, 0}, {0.9995 * -0.01758061029179058, 0.9995 * 0.05134876070832721}}},
};

static void apply(const struct preset *preset, modster_params *params) {
    params->base = preset->base;
    params->lat_0 = preset->lat_0 * MS_DEGREE;
    params->lon_0 = preset->lon_0 * MS_DEGREE;
    for (int j = 1; j <= MODSTER_MAX_ORDER; j++) {
        params->A[j] = j <= HIGHEST_ORDER ? preset->c[j - 1][0] : 0;
        params->B[j] = j <= HIGHEST_ORDER ? preset->c[j - 1][1] : 0;
        if (params->A[j] != 0 || params->B[j] != 0)
            params->order = j;
    }
}

modster_status modster_params_preset(modster_params *params, const char *name) {
    for (size_t i = 0; i < sizeof presets / sizeof *presets; i++) {
        if (ms_same_name(name, presets[i].name) &&
            presets[i].figure != (params->es == 0 ? ELLIPSOID : SPHERE)) {
            apply(&presets[i], params);
            return MODSTER_OK;
        }
    }
    return MS_FAIL(MODSTER_INVALID_PARAMETER,
                   "+preset=%s: unknown preset; the known ones are miller, lee, gs48, alaska, "
                   "gs50, nzmg and laborde",
                   name);
}
