// Our least squares, beside LAPACK's.
extern "C" {
#include "support/least_squares.h"
}

#include <gtest/gtest.h>
#include <lapacke.h>

#include <cmath>
#include <random>
#include <vector>

namespace {

using Numbers = std::vector<double>;

double residual(const Numbers &columns, size_t rows, size_t n, const Numbers &x) {
    long double squares = 0;
    for (size_t i = 0; i < rows; i++) {
        long double r = -columns[n * rows + i];
        for (size_t j = 0; j < n; j++)
            r += static_cast<long double>(columns[j * rows + i]) * x[j];
        squares += r * r;
    }
    return std::sqrt(static_cast<double>(squares));
}

std::pair<Numbers, Numbers> ours_and_lapacks(const Numbers &columns, size_t rows, size_t n) {
    Numbers mine = columns, theirs = columns, x(n);
    EXPECT_TRUE(ms_least_squares(rows, n, mine.data(), x.data()));
    double *b = &theirs[n * rows];
    int m = static_cast<int>(rows);
    EXPECT_EQ(LAPACKE_dgels(LAPACK_COL_MAJOR, 'N', m, static_cast<int>(n), 1, &theirs[0], m, b, m),
              0);
    return {x, Numbers(b, b + n)};
}

TEST(LeastSquares, AgreesWithLapackWhateverTheScaleOfTheColumns) {
    std::mt19937 random(1);
    std::normal_distribution<double> normal;
    for (int trial = 0; trial < 200; trial++) {
        size_t n = 1 + random() % 64, rows = n + (trial % 4 ? random() % 200 : 0);
        Numbers columns((n + 1) * rows), scale(n + 1);
        for (size_t j = 0; j <= n; j++) {
            scale[j] = std::pow(10, 8 * normal(random));
            for (size_t i = 0; i < rows; i++) // some are almost triangular already
                columns[j * rows + i] =
                    scale[j] * normal(random) * (trial % 3 || i == j ? 1 : 1e-9);
        }
        auto [x, expected] = ours_and_lapacks(columns, rows, n);
        double size = 0;
        for (size_t j = 0; j < n; j++)
            size = std::fmax(size, std::fabs(expected[j] * scale[j]));
        for (size_t j = 0; j < n; j++)
            ASSERT_NEAR(x[j] * scale[j], expected[j] * scale[j], 1e-10 * size) << trial;
    }
}

// Plain powers on 0 to 1 have a condition number of 1e14 by the twentieth.
TEST(LeastSquares, FitsIllConditionedPowersAsCloselyAsLapack) {
    const size_t rows = 150;
    for (size_t n = 2; n <= 24; n++) {
        Numbers columns((n + 1) * rows);
        for (size_t i = 0; i < rows; i++) {
            double t = static_cast<double>(i) / rows;
            for (size_t j = 0; j < n; j++)
                columns[j * rows + i] = std::pow(t, j);
            columns[n * rows + i] = std::exp(t) * std::sin(3 * t);
        }
        auto [x, expected] = ours_and_lapacks(columns, rows, n);
        EXPECT_LE(residual(columns, rows, n, x),
                  1.001 * residual(columns, rows, n, expected) + 1e-13)
            << n;
    }
}

TEST(LeastSquares, RefusesWhatHasNoAnswer) {
    double x[2];
    for (Numbers columns : {Numbers{1, 2, 0, 0, 1, 1}, Numbers{1, 0, 2, 0, 1, 1},
                            Numbers{1, NAN, 0, 1, 1, 1}, Numbers{1, 0, 0, 1, INFINITY, 1}})
        EXPECT_FALSE(ms_least_squares(2, 2, columns.data(), x));
    Numbers one_row{1, 2, 3};
    EXPECT_FALSE(ms_least_squares(1, 2, one_row.data(), x));
}

} // namespace
