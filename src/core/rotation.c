/* The spherical stereographic on unit vectors: a rotation, then a projection from the antipode. */
#include "core/angle.h"
#include "core/error.h"

#include <modster/stereographic.h>

enum { NORTH, EAST, DOWN };

modster_status modster_rotation_at(double lon_0, double lat_0, modster_rotation *rotation) {
    if (!isfinite(lon_0) || !ms_is_latitude(lat_0))
        return MS_FAIL(MODSTER_INVALID_PARAMETER, "the centre is not a point of the globe");
    double sin_l = sin(lon_0), cos_l = cos(lon_0), sin_b = sin(lat_0), cos_b = cos(lat_0);
    *rotation = (modster_rotation){{[NORTH] = {-sin_b * cos_l, -sin_b * sin_l, cos_b},
                                    [EAST] = {-sin_l, cos_l, 0},
                                    [DOWN] = {-cos_b * cos_l, -cos_b * sin_l, -sin_b}}};
    return MODSTER_OK;
}

static double dot(const double a[3], const double b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static modster_status check_radius(double radius) {
    if (isnormal(radius) && radius > 0)
        return MODSTER_OK;
    return MS_FAIL(MODSTER_INVALID_PARAMETER, "the radius must be positive and finite");
}

/* (e, n) = 2 R (z_2, z_1) / (1 - z_3), where 1 - z_3 is half the squared chord to the antipode. */
modster_status modster_vector_forward(const modster_rotation *rotation, double radius,
                                      const double vector[3], double *east, double *north) {
    double length = sqrt(dot(vector, vector));
    double chord[3] = {dot(rotation->row[NORTH], vector), dot(rotation->row[EAST], vector),
                       dot(rotation->row[DOWN], vector) - length};
    *east = *north = HUGE_VAL;
    if (check_radius(radius) != MODSTER_OK)
        return MODSTER_INVALID_PARAMETER;
    if (!(fabs(length - 1) <= 1e-6))
        return MODSTER_INVALID_POINT;
    if (!(dot(chord, chord) >= MS_HAIR * MS_HAIR))
        return MODSTER_OUTSIDE_DOMAIN;
    double factor = 4 * radius * length / dot(chord, chord);
    *east = factor * chord[EAST];
    *north = factor * chord[NORTH];
    return MODSTER_OK;
}

/* z = (n / (R Z), e / (R Z), 1 - 2 / Z), with Z = 1 + (e^2 + n^2) / (2 R)^2. */
modster_status modster_vector_inverse(const modster_rotation *rotation, double radius, double east,
                                      double north, double vector[3]) {
    vector[0] = vector[1] = vector[2] = HUGE_VAL;
    if (check_radius(radius) != MODSTER_OK)
        return MODSTER_INVALID_PARAMETER;
    if (!isfinite(east) || !isfinite(north))
        return MODSTER_INVALID_POINT;
    double e = east / radius, n = north / radius, Z = 1 + (e * e + n * n) / 4;
    if (!isfinite(Z))
        return MODSTER_OUTSIDE_DOMAIN;
    for (int i = 0; i < 3; i++)
        vector[i] = n / Z * rotation->row[NORTH][i] + e / Z * rotation->row[EAST][i] +
                    (1 - 2 / Z) * rotation->row[DOWN][i];
    return MODSTER_OK;
}
