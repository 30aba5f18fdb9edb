/*
 * Measures the kernel in use against the reference, prints the table of docs/accuracy.md, and fails
 * if a row is over its limit. It is plain C so that it also runs on an emulated processor.
 *
 * Usage: survey [POINTS_PER_MAP]
 */
#include "reference.h"

#include "core/map.h"

#include <modster/stereographic.h>

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DEGREE (M_PI / 180)
#define EARTH 6378137.0
#define WGS84 0.0066943799901413165

enum { MOST = 100000 };

typedef struct row {
    double forward, inverse; /* the worst errors, in units of a */
    int mismatches;          /* between points and arrays */
} row;

static size_t per_map = 2000, count;
static double lon[MOST + 100], lat[MOST + 100];

static double uniform(double low, double high) {
    static uint64_t state = 1395;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return low + (high - low) * (double)(state >> 11) / 0x1p53;
}

static void add(double longitude, double latitude) {
    lon[count] = longitude;
    lat[count++] = latitude;
}

/* The point at an angular distance from the centre, in a random direction. */
static void add_at(const modster_params *p, double distance) {
    double azimuth = uniform(-M_PI, M_PI), north = sin(distance) * cos(azimuth);
    double up = sin(p->lat_0) * cos(distance) + cos(p->lat_0) * north;
    double ahead = cos(p->lat_0) * cos(distance) - sin(p->lat_0) * north;
    double east = sin(distance) * sin(azimuth);
    add(remainder(p->lon_0 + atan2(east, ahead), 2 * M_PI), atan2(up, hypot(east, ahead)));
}

static void add_hemisphere(const modster_params *p) {
    add(p->lon_0, p->lat_0);
    for (int sign = -1; sign <= 1; sign += 2) {
        add(sign * M_PI, p->lat_0 / 2 + 0.1);
        add(sign * 0.0, p->lat_0 / 2 + 0.1);
        add(p->lon_0 / 2 + 0.1, sign * 0.0);
        add(1, copysign(M_PI_2, p->lat_0));
    }
    while (count < per_map * 8 / 10)
        add_at(p, acos(uniform(0, 1)));
    while (count < per_map * 9 / 10)
        add_at(p, pow(10, uniform(-14, 0)));
    while (count < per_map)
        add(uniform(-M_PI, M_PI), copysign(M_PI_2 - pow(10, uniform(-16, -1)), p->lat_0));
}

static void add_far_side(const modster_params *p) {
    while (count < per_map)
        add_at(p, count % 2 ? acos(uniform(-1, 0)) : M_PI - pow(10, uniform(-8, 0)));
}

static void measure(const modster_params *p, row *r) {
    static double x[MOST + 100], y[MOST + 100], u[MOST + 100], v[MOST + 100];
    modster_map *map;
    modster_params plain = *p;
    plain.base = p->base == REFERENCE_STEREA ? MODSTER_BASE_STERE : p->base;
    if (modster_map_create(&plain, &map) != MODSTER_OK) {
        fprintf(stderr, "%s\n", modster_error());
        exit(1);
    }
    if (p->base == REFERENCE_STEREA)
        ms_map_onto_gauss_sphere(map);
    memcpy(x, lon, count * sizeof *x);
    memcpy(y, lat, count * sizeof *y);
    modster_forward_array(map, count, x, y);
    memcpy(u, x, count * sizeof *x);
    memcpy(v, y, count * sizeof *y);
    modster_inverse_array(map, count, u, v);
    for (size_t i = 0; i < count; i++) {
        r->forward = fmax(r->forward, reference_error(p, lon[i], lat[i], x[i], y[i], false));
        r->inverse = fmax(r->inverse, reference_error(p, u[i], v[i], x[i], y[i], false));
        double a, b, c, d;
        modster_forward(map, lon[i], lat[i], &a, &b);
        modster_inverse(map, a, b, &c, &d);
        r->mismatches += a != x[i] || b != y[i] || c != u[i] || d != v[i];
    }
    modster_map_destroy(map);
    count = 0;
}

/* A limit of 0 means 10 nm on the Earth; any other is relative to a. */
static bool report(const char *name, row r, double limit) {
    if (limit == 0)
        printf("| %s | %.1f nm | %.1f nm |\n", name, 1e9 * EARTH * r.forward,
               1e9 * EARTH * r.inverse);
    else
        printf("| %s | %.1e a | %.1e a |\n", name, r.forward, r.inverse);
    bool good = fmax(r.forward, r.inverse) <= (limit == 0 ? 10e-9 / EARTH : limit) && !r.mismatches;
    if (!good)
        printf("FAILED: over the limit, or %d points differ in an array\n", r.mismatches);
    return good;
}

static modster_params stere(double es, double lat_0, double lon_0, double k_0) {
    return (modster_params){
        .a = EARTH, .es = es, .lat_0 = lat_0 * DEGREE, .lon_0 = lon_0 * DEGREE, .k_0 = k_0};
}

typedef struct centres {
    int count;
    double lat_0[6];
} centres;

static row stere_row(double es, centres c, void (*points)(const modster_params *)) {
    row r = {0};
    for (int i = 0; i < c.count; i++) {
        modster_params p = stere(es, c.lat_0[i], uniform(-180, 180), uniform(0.93, 1));
        points(&p);
        measure(&p, &r);
    }
    return r;
}

static bool stereographics(void) {
    const centres polar = {2, {90, -90}}, equatorial = {2, {0, 0}}, all = {3, {90, 0, -40}};
    const centres oblique = {6, {40, -52.2, 1e-7, 10, 75, -89.9999}};
    bool good = report("`stere`, polar", stere_row(WGS84, polar, add_hemisphere), 0);
    good &= report("`stere`, equatorial", stere_row(WGS84, equatorial, add_hemisphere), 0);
    good &= report("`stere`, oblique", stere_row(WGS84, oblique, add_hemisphere), 0);
    good &= report("`stere`, sphere", stere_row(0, all, add_hemisphere), 0);
    good &= report("`stere`, far side, to 6 cm from the antipode",
                   stere_row(WGS84, all, add_far_side), 0);

    static const double flattenings[] = {0.00589, 0.01, 0.03, 0.05, 0.06487, 0.1965, 0.5, 0.7};
    row flat = {0};
    for (size_t i = 0; i < sizeof flattenings / sizeof *flattenings; i++) {
        row r = stere_row(flattenings[i] * (2 - flattenings[i]), all, add_hemisphere);
        flat = (row){fmax(flat.forward, r.forward), fmax(flat.inverse, r.inverse),
                     flat.mismatches + r.mismatches};
    }
    return report("`stere`, flattening 0.006 to 0.7", flat, 1e-12) && good;
}

static bool double_stereographics(void) {
    static const double latitudes[] = {52.156, 46, -21.5, 0, 75, 87};
    row near = {0}, hemisphere = {0};
    for (size_t i = 0; i < sizeof latitudes / sizeof *latitudes; i++) {
        modster_params p = stere(WGS84, latitudes[i], uniform(-180, 180), 0.9999);
        p.base = REFERENCE_STEREA;
        while (count < per_map / 4)
            add_at(&p, uniform(0, 1e6 / EARTH));
        measure(&p, &near);
        add_hemisphere(&p);
        measure(&p, &hemisphere);
    }
    bool good = report("`sterea`, within 1,000 km", near, 0);
    return report("`sterea`, hemisphere", hemisphere, 0) && good;
}

static bool presets(void) {
    static const struct {
        const char *name;
        double boxes[3][4]; /* west, south, east, north */
    } maps[] = {
        {"miller", {{-26, -36, 60, 72}}},
        {"lee", {{120, -60, 280, 60}}},
        {"gs48", {{-125, 24, -66, 50}}},
        {"alaska", {{172, 51, 231, 72}}},
        {"gs50", {{-125, 24, -66, 50}, {172, 51, 231, 72}, {-179, 18, -125, 51}}},
        {"nzmg", {{166, -48, 179, -34}}},
        {"laborde", {{43, -26, 51, -11}}},
    };
    bool good = true;
    for (size_t m = 0; m < sizeof maps / sizeof *maps; m++) {
        row r = {0};
        for (int sphere = 0; sphere < 2; sphere++) {
            modster_params p = stere(sphere ? 0 : 0.00676866, 0, 0, 1);
            modster_params_preset(&p, maps[m].name);
            add(p.lon_0, p.lat_0);
            while (count < per_map) {
                const double *b = maps[m].boxes[maps[m].boxes[1][0] != 0 ? count % 3 : 0];
                add(remainder(uniform(b[0], b[2]), 360) * DEGREE, uniform(b[1], b[3]) * DEGREE);
            }
            measure(&p, &r);
        }
        char name[32];
        snprintf(name, sizeof name, "`+preset=%s`", maps[m].name);
        good &= report(name, r, 0);
    }
    return good;
}

/* Within reach of their shortcuts, and beyond. */
static bool cylinders(void) {
    static const double flattenings[] = {0, 0.00335, 0.2, 0.7}, latitudes[] = {0, 30, -60, 85};
    row r = {0};
    for (int i = 0; i < 16; i++) {
        double f = flattenings[i / 4], spread = (90 - fabs(latitudes[i % 4])) / 3 * DEGREE;
        modster_params p = stere(f * (2 - f), latitudes[i % 4], uniform(-90, 90), 1);
        p.base = (i + i / 4) % 2 ? MODSTER_BASE_MERC : MODSTER_BASE_GSTMERC;
        p.order = 1;
        p.A[1] = 1;
        while (count < per_map / 4)
            add(p.lon_0 + uniform(-0.3, 0.3), p.lat_0 + uniform(-spread, spread));
        measure(&p, &r);
    }
    return report("`merc` and `gstmerc` bases, flattening 0 to 0.7", r, 1e-12);
}

int main(int argc, char **argv) {
    per_map = argc > 1 ? strtoul(argv[1], NULL, 10) : per_map;
    if (!modster_kernel() || per_map < 20 || per_map > MOST) {
        printf("%s\n", modster_kernel() ? "from 20 to 100000 points, please" : modster_error());
        return modster_kernel() ? 2 : 77; /* ctest then shows the test as skipped */
    }
    printf("Kernel %s, %zu points a map\n\n| Map | Forward | Inverse |\n|---|---|---|\n",
           modster_kernel(), per_map);
    bool good = stereographics();
    good &= presets();
    good &= cylinders();
    return double_stereographics() && good ? 0 : 1;
}
