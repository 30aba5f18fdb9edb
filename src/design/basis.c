#include "design/basis.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static double complex mean_product(const double complex *a, const double complex *b, size_t count) {
    double complex sum = 0;
    for (size_t i = 0; i < count; i++)
        sum = ms_cmad(conj(a[i]), b[i], sum);
    return sum / (double)count;
}

static void add_multiple(double complex *to, double complex factor, const double complex *from,
                         size_t count) {
    for (size_t i = 0; i < count; i++)
        to[i] = ms_cmad(factor, from[i], to[i]);
}

/* q_j is z q_(j-1), less its parts along the others. Two passes keep that true to rounding. */
static bool extend(ms_basis *basis, const double complex *z) {
    int j = basis->size;
    size_t count = basis->count;
    double complex *next = basis->q + (size_t)j * count;
    const double complex *last = next - count;
    for (size_t i = 0; i < count; i++)
        next[i] = ms_cmad(z[i], last[i], 0);
    for (int k = 1; k <= j; k++)
        basis->power[j][k] = basis->power[j - 1][k - 1];

    double before = sqrt(creal(mean_product(next, next, count)));
    for (int step = 0; step < 2 * j; step++) {
        const double complex *other = basis->q + (size_t)(step % j) * count;
        double complex part = mean_product(other, next, count);
        add_multiple(next, -part, other, count);
        for (int k = 0; k < j; k++)
            basis->power[j][k] -= part * basis->power[step % j][k];
    }
    double size = sqrt(creal(mean_product(next, next, count)));
    if (!(size > 1e-9 * before))
        return false;
    for (size_t i = 0; i < count; i++)
        next[i] /= size;
    for (int k = 0; k <= j; k++)
        basis->power[j][k] /= size;
    return true;
}

bool ms_basis_create(ms_basis *basis, const double complex *z, size_t count, int size) {
    memset(basis, 0, sizeof *basis);
    basis->count = count;
    basis->q = malloc(count * (size_t)size * sizeof *basis->q);
    if (!basis->q)
        return false;
    for (size_t i = 0; i < count; i++)
        basis->q[i] = 1;
    basis->power[0][0] = 1;
    for (basis->size = 1; basis->size < size && extend(basis, z);)
        basis->size++;
    return true;
}

void ms_basis_values(const ms_basis *basis, const double complex *c, double complex *values) {
    memset(values, 0, basis->count * sizeof *values);
    for (int j = 0; j < basis->size; j++)
        add_multiple(values, c[j], basis->q + (size_t)j * basis->count, basis->count);
}

void ms_basis_project(const ms_basis *basis, const double complex *values, double complex *c) {
    for (int j = 0; j < basis->size; j++)
        c[j] = mean_product(basis->q + (size_t)j * basis->count, values, basis->count);
}

void ms_basis_integrate(const ms_basis *basis, const double complex *c, modster_params *params) {
    long double complex turn = 1;
    for (int k = 0; k < MODSTER_MAX_ORDER; k++) {
        long double complex sum = 0;
        for (int j = k; j < basis->size; j++)
            sum += c[j] * basis->power[j][k];
        if (k == 0)
            turn = conjl(sum) / cabsl(sum);
        params->A[k + 1] = (double)(creall(sum * turn) / (k + 1));
        params->B[k + 1] = k == 0 ? 0 : (double)(cimagl(sum * turn) / (k + 1));
    }
    params->order = basis->size;
}
