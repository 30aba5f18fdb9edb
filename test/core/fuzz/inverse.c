/*
 * For any polynomial and any position, the inverse fails or gives a point that the raw polynomial
 * takes back there; and any point that forward accepts comes back.
 */
#include <modster/map.h>

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

/* Two bytes: a signed mantissa, and a power of two from -16 to 15. */
static double take(const uint8_t **data, const uint8_t *end) {
    if (end - *data < 2)
        return 0;
    *data += 2;
    return ldexp((int8_t)(*data)[-2] / 128.0, ((*data)[-1] + 16) % 32 - 16);
}

static void check_position(const modster_map *raw, double x, double y) {
    double lon, lat, u, v, scale, convergence;
    if (modster_inverse(raw, x, y, &lon, &lat) != MODSTER_OK) {
        if (lon != HUGE_VAL || lat != HUGE_VAL)
            abort();
        return;
    }
    if (!(fabs(lat) <= M_PI_2 && fabs(lon) <= M_PI + 1e-12))
        abort();
    if (modster_forward(raw, lon, lat, &u, &v) == MODSTER_OK &&
        modster_factors(raw, lon, lat, &scale, &convergence) == MODSTER_OK &&
        !(hypot(u - x, v - y) <= 1e-9 * (scale + hypot(x, y))))
        abort();
}

static void check_point(const modster_map *map, double lon, double lat) {
    double x, y, u, v;
    if (modster_forward(map, lon, lat, &x, &y) == MODSTER_OK &&
        (modster_inverse(map, x, y, &u, &v) != MODSTER_OK ||
         !(hypot(remainder(u - lon, 2 * M_PI) * cos(lat), v - lat) < 1e-8)))
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const uint8_t *end = data + size;
    modster_params params = modster_params_default();
    double x = take(&data, end), y = take(&data, end);
    params.lat_0 = take(&data, end);
    params.es = fabs(take(&data, end));
    params.base = (modster_base)(size % 3);
    while (data < end - 1 && params.order < MODSTER_MAX_ORDER) {
        params.A[++params.order] = take(&data, end);
        params.B[params.order] = take(&data, end);
    }
    modster_map *map = NULL, *raw = NULL;
    if (params.es <= 0.91 && modster_map_create(&params, &map) == MODSTER_OK) {
        params.no_cut = true;
        modster_map_create(&params, &raw);
        check_position(raw, x, y);
        check_point(map, x, y);
    }
    modster_map_destroy(raw);
    modster_map_destroy(map);
    return 0;
}
