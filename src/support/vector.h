/* Sums over arrays, in an order that is the same on every processor. */
#ifndef MS_VECTOR_H
#define MS_VECTOR_H

#include <stddef.h>

/* Four running sums do not wait for each other. */
static inline double ms_dot_product(size_t count, const double *u, const double *v) {
    double sum[4] = {0};
    size_t i = 0;
    for (; i + 4 <= count; i += 4)
        for (size_t k = 0; k < 4; k++)
            sum[k] += u[i + k] * v[i + k];
    for (; i < count; i++)
        sum[0] += u[i] * v[i];
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

/* to += factor * from */
static inline void ms_add_multiple(size_t count, double *to, double factor, const double *from) {
    for (size_t i = 0; i < count; i++)
        to[i] += factor * from[i];
}

#endif
