#include "core/gauss.h"

#include <math.h>

/*
 * n^2 = 1 + eps cos^2 phi_0 and sin phi_c = sin phi_0 / n. Then c = atanh(sin phi_c) - n psi_0,
 * which is written here as three small terms, so that nothing cancels and the pole is no exception.
 */
ms_gauss ms_gauss_sphere(double es, double phi_0) {
    double e = sqrt(es), s = sin(phi_0), c = ms_exact_direction(0, phi_0).cos;
    double eps = es / (1 - es) * c * c, n = sqrt(1 + eps * c * c);
    double rate = eps / (n + 1), excess = rate * c * c;
    return (ms_gauss){.excess = excess,
                      .c = n * e * atanh(e * s) - atanh(s * rate / (1 + rate)) -
                           excess * asinh(tan(phi_0)),
                      .back_excess = -excess / n,
                      .radius = sqrt(1 - es) / (1 - es * s * s),
                      .centre = {c * sqrt(1 + eps), s, n}};
}
