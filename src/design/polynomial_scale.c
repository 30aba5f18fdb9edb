#include "design/polynomial_scale.h"

#include <math.h>

/* z may be null. Each batch goes through the array kernel. */
static modster_status walk(const modster_params *params, const ms_samples *samples,
                           bool with_polynomial, double complex *z, double *ln_k) {
    modster_params base = ms_base_params(params->es, params->lon_0, params->lat_0);
    modster_map *map;
    modster_status status = modster_map_create(&base, &map);
    for (size_t start = 0; start < samples->count && status == MODSTER_OK; start += MS_BATCH) {
        const ms_sample *s = samples->at + start;
        double x[MS_BATCH], y[MS_BATCH];
        size_t count = ms_samples_batch(samples, start, x, y);
        modster_forward_array(map, count, x, y);
        for (size_t i = 0; i < count; i++) {
            double complex here = CMPLX(x[i], y[i]), slope = with_polynomial ? 0 : 1;
            for (int j = with_polynomial ? params->order : 0; j >= 1; j--)
                slope = ms_cmad(slope, here, j * CMPLX(params->A[j], params->B[j]));
            ln_k[start + i] =
                s[i].gauss + s[i].ground + log((1 + ms_norm(here) / 4) * sqrt(ms_norm(slope)));
            if (z)
                z[start + i] = here;
        }
    }
    modster_map_destroy(map);
    return status;
}

modster_status ms_base_plane(const modster_params *params, const ms_samples *samples,
                             double complex *z, double *ln_k) {
    return walk(params, samples, false, z, ln_k);
}

modster_status ms_polynomial_scales(const modster_params *params, const ms_samples *samples,
                                    double *ln_k) {
    return walk(params, samples, true, NULL, ln_k);
}
