/*
 * The common neighbours of a stereographic in a chain of steps, prepared for the kernels. They are
 * not ours to improve, so each follows the usual formulas, and refuses the points at which two
 * implementations of those might be more than a micrometre apart on the Earth, or might give a zero
 * different signs. The caller must have another way to answer such points.
 */
#ifndef MS_CONVERSION_H
#define MS_CONVERSION_H

#include "core/prepared.h"

/* The series below are too short for a body that is flatter than Mars. */
#define MS_CONVERSION_MAX_ES 0.012

enum { MS_SERIES_TERMS = 6, MS_AUTHALIC_TERMS = 8 };

typedef enum ms_conversion_kind {
    MS_ANGLES,     /* only the frame's checking and wrapping of angles */
    MS_GEOCENTRIC, /* (lambda, phi, h) to (X, Y, Z) */
    MS_AFFINE,     /* (X, Y, Z) to (X, Y, Z); it has no inverse and no frame */
    MS_MERCATOR,
    MS_TRANSVERSE_MERCATOR,
    MS_EQUAL_AREA /* Lambert's azimuthal */
} ms_conversion_kind;

static inline bool ms_changes_z(ms_conversion_kind kind) {
    return kind == MS_GEOCENTRIC || kind == MS_AFFINE;
}

typedef struct ms_conversion {
    ms_conversion_kind kind;
    bool inverse;
    ms_frame frame;
    union {
        struct {
            double es, b; /* b is over a */
        } geocentric;
        double affine[3][4]; /* each row is three factors and an offset */
        struct {
            ms_ellipsoid ellipsoid;
            double scale;
            double xi_0, krueger[MS_SERIES_TERMS]; /* for the transverse one */
        } mercator;
        struct {
            double authalic[MS_AUTHALIC_TERMS]; /* sin beta / sin phi, in sin^2 phi */
            double
                geodetic[MS_SERIES_TERMS]; /* (phi - beta) / (sin beta cos beta), in sin^2 beta */
            double sin_1, cos_1;           /* of the centre's beta */
            double x_scale, y_scale;
        } equal_area;
    };
} ms_conversion;

/* Each sets the kind and its constants, in a conversion whose direction and frame are set. */
void ms_prepare_geocentric(ms_conversion *c, double es);
void ms_prepare_mercator(ms_conversion *c, double es, double k_0);
void ms_prepare_transverse_mercator(ms_conversion *c, double es, double k_0, double phi_0);

/* Implementations cut the inverse's series short at different places, so it is learnt from one. */
void ms_prepare_equal_area(ms_conversion *c, double es, double phi_1, ms_peer peer);

#endif
