/* Householder's QR: reflections make A upper triangular, and leave |A x - b| as it was. */
#include "support/least_squares.h"

#include "support/vector.h"

#include <math.h>

bool ms_least_squares(size_t rows, size_t unknowns, double *columns, double *x) {
    if (rows < unknowns)
        return false;
    for (size_t k = 0; k < unknowns; k++) {
        double *v = columns + k * rows + k; /* from the diagonal down */
        size_t length = rows - k;
        double norm = sqrt(ms_dot_product(length, v, v));
        if (!(norm > 0 && isfinite(norm)))
            return false;
        double diagonal = -copysign(norm, v[0]); /* this sign avoids cancellation */
        v[0] -= diagonal;
        for (size_t j = k + 1; j <= unknowns; j++) {
            double *other = columns + j * rows + k;
            ms_add_multiple(length, other, ms_dot_product(length, v, other) / (diagonal * v[0]), v);
        }
        v[0] = diagonal;
    }
    double *b = columns + unknowns * rows;
    for (size_t k = unknowns; k-- > 0;) {
        x[k] = b[k] / columns[k * rows + k];
        if (!isfinite(x[k]))
            return false;
        ms_add_multiple(k, b, -x[k], columns + k * rows);
    }
    return true;
}
