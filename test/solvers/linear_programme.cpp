// Our linear programmes, beside Clp's.
extern "C" {
#include "support/linear_programme.h"
}

#include <coin/Clp_C_Interface.h>
#include <gtest/gtest.h>

#include <cfloat>
#include <cmath>
#include <memory>
#include <numeric>
#include <random>
#include <vector>

namespace {

using Numbers = std::vector<double>;

double dot(const Numbers &u, const Numbers &v) {
    return std::inner_product(u.begin(), u.end(), v.begin(), 0.0);
}

struct Programme {
    Numbers cost, lower, upper, b;
    std::vector<Numbers> a;
};

Programme in_box(size_t n, double box) {
    return {Numbers(n), Numbers(n, -box), Numbers(n, box), {}, {}};
}

void add(Programme &p, const Numbers &row, double limit) {
    p.a.push_back(row);
    p.b.push_back(limit);
}

// With `pause`, it is also solved after every so many rows.
ms_programme_result solve(const Programme &p, Numbers &x, size_t pause = SIZE_MAX) {
    x.resize(p.cost.size());
    std::unique_ptr<ms_programme, void (*)(ms_programme *)> ours(
        ms_programme_create(p.cost.size(), p.cost.data(), p.lower.data(), p.upper.data()),
        ms_programme_destroy);
    for (size_t k = 0; k < p.a.size(); k++) {
        EXPECT_TRUE(ms_programme_add_row(ours.get(), p.a[k].data(), p.b[k]));
        if ((k + 1) % pause == 0)
            ms_programme_solve(ours.get(), x.data());
    }
    ms_programme_result result = ms_programme_solve(ours.get(), x.data());
    for (size_t k = 0; k < p.a.size() && result == MS_PROGRAMME_SOLVED; k++) {
        EXPECT_LE(dot(p.a[k], x), p.b[k] + 2e-8);
        EXPECT_TRUE(!ms_programme_binds(ours.get(), k) || dot(p.a[k], x) > p.b[k] - 1e-7);
    }
    return result;
}

// NaN if it is infeasible.
double least_by_clp(const Programme &p) {
    int n = static_cast<int>(p.cost.size());
    std::vector<int> starts(n + 1), indices(n);
    std::iota(indices.begin(), indices.end(), 0);
    Clp_Simplex *clp = Clp_newModel();
    Clp_setLogLevel(clp, 0);
    Clp_scaling(clp, 0);
    Clp_setPrimalTolerance(clp, 1e-9);
    Clp_setDualTolerance(clp, 1e-10);
    Clp_loadProblem(clp, n, 0, starts.data(), nullptr, nullptr, p.lower.data(), p.upper.data(),
                    p.cost.data(), nullptr, nullptr);
    const int ends[] = {0, n};
    const double none = -DBL_MAX;
    for (size_t k = 0; k < p.a.size(); k++)
        Clp_addRows(clp, 1, &none, &p.b[k], ends, indices.data(), p.a[k].data());
    Clp_dual(clp, 0);
    EXPECT_TRUE(Clp_isProvenOptimal(clp) || Clp_isProvenPrimalInfeasible(clp));
    const double *x = Clp_getColSolution(clp);
    double least = Clp_isProvenOptimal(clp) ? dot(p.cost, Numbers(x, x + n)) : NAN;
    Clp_deleteModel(clp);
    return least;
}

// Returns whether it is feasible.
bool agrees_with_clp(const Programme &p) {
    double least = least_by_clp(p);
    for (size_t pause : {SIZE_MAX, size_t{17}}) {
        Numbers x;
        ms_programme_result result = solve(p, x, pause);
        EXPECT_EQ(result, std::isnan(least) ? MS_PROGRAMME_INFEASIBLE : MS_PROGRAMME_SOLVED);
        if (result != MS_PROGRAMME_SOLVED)
            continue;
        EXPECT_NEAR(dot(p.cost, x), least, 1e-6 * (1 + std::fabs(least)));
        for (size_t j = 0; j < x.size(); j++)
            EXPECT_TRUE(x[j] >= p.lower[j] - 2e-8 && x[j] <= p.upper[j] + 2e-8);
    }
    return !std::isnan(least);
}

// Runs 200 programmes, and returns how many are feasible.
template <class Draw> int feasible_among(unsigned seed, size_t most_unknowns, Draw draw) {
    std::mt19937 random(seed);
    int feasible = 0;
    for (int trial = 0; trial < 200; trial++) {
        SCOPED_TRACE(trial);
        size_t n = 1 + random() % most_unknowns, rows = 1 + random() % (4 * n);
        Programme p = in_box(n, 3);
        for (double &c : p.cost)
            c = draw(random);
        for (size_t k = 0; k < rows; k++) {
            Numbers row(n);
            for (double &value : row)
                value = draw(random);
            if (dot(row, row) == 0) // Clp ignores the cost of a programme with only such rows
                row[0] = 1;
            add(p, row, draw(random) + trial % 2);
            if (k % 5 == 4)
                add(p, row, p.b.back());
        }
        feasible += agrees_with_clp(p);
    }
    return feasible;
}

TEST(LinearProgramme, AgreesWithClpOnWhatIsFeasibleAndOnTheLeastCost) {
    int feasible = feasible_among(1, MS_PROGRAMME_MAX_UNKNOWNS, std::normal_distribution<double>());
    EXPECT_TRUE(feasible > 50 && feasible < 180) << feasible;
}

// With only -1, 0 and 1, many rows meet in each vertex and many edges are level.
TEST(LinearProgramme, AgreesWithClpWhenDegenerate) {
    int feasible = feasible_among(2, 20, std::uniform_int_distribution<int>(-1, 1));
    EXPECT_TRUE(feasible > 50 && feasible < 180) << feasible;
}

// Minimax fits, as the designer's are, but in plain powers, and with columns that repeat.
TEST(LinearProgramme, AgreesWithClpOnIllConditionedMinimaxFits) {
    std::mt19937 random(3);
    std::uniform_real_distribution<double> uniform(-1, 1);
    for (int trial = 0; trial < 120; trial++) {
        SCOPED_TRACE(trial);
        size_t m = 2 + random() % 24, points = 5 + random() % 100;
        Programme p = in_box(m + 1, std::pow(10, trial % 6 - 1));
        p.cost[m] = 1;
        p.lower[m] = 0;
        p.upper[m] = 2;
        for (size_t i = 0; i < points; i++) {
            double t = uniform(random), wanted = trial % 5 ? std::fabs(t) : uniform(random);
            for (double sign : {1, -1}) {
                Numbers row(m + 1, -1);
                for (size_t j = 0; j < m; j++)
                    row[j] = sign * std::pow(t, trial % 7 ? j : j / 2);
                add(p, row, sign * wanted);
            }
        }
        EXPECT_TRUE(agrees_with_clp(p));
    }
}

// The textbook rule circles for ever on this example of Beale's, whose least cost is -1/20.
TEST(LinearProgramme, DoesNotCircle) {
    Programme p = in_box(4, 100);
    p.cost = {-0.75, 150, -0.02, 6};
    p.lower = {0, 0, 0, 0};
    add(p, {0.25, -60, -0.04, 9}, 0);
    add(p, {0.5, -90, -0.02, 3}, 0);
    add(p, {0, 0, 1, 0}, 1);
    Numbers x;
    ASSERT_EQ(solve(p, x), MS_PROGRAMME_SOLVED);
    EXPECT_NEAR(dot(p.cost, x), -0.05, 1e-9);
}

TEST(LinearProgramme, FailsOnANumberThatIsNotFinite) {
    Numbers x;
    Programme in_a = in_box(2, 1), in_b = in_a, in_cost = in_a;
    add(in_a, {1, NAN}, 0);
    add(in_b, {-1, 1}, NAN);
    in_cost.cost[0] = NAN;
    for (const Programme &p : {in_a, in_b, in_cost})
        EXPECT_EQ(solve(p, x), MS_PROGRAMME_FAILED);
}

} // namespace
