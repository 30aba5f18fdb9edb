// A step of a fit must not pass off a solver's failure as a step that gains nothing.
#include <modster/map.h>
extern "C" {
#include "design/linear_step.h"
}

#include <gtest/gtest.h>

#include <cmath>
#include <string>

TEST(LinearStep, GivesTheStepOrReportsTheSolversFailure) {
    double r[] = {0.1, 0.2, 0.6}, J[] = {1, 1, 1}, d, greatest;
    int cell[] = {0, 1, 2};
    signed char bound[3] = {};
    ms_linear_model model = {3, 1, r, J, cell, bound};
    ASSERT_EQ(ms_least_squares_step(&model, 0, &d), MODSTER_OK);
    EXPECT_NEAR(d, -0.3, 1e-15); // the mean
    ASSERT_EQ(ms_minimax_step(&model, 1, &d, &greatest), MODSTER_OK);
    EXPECT_NEAR(d, -0.35, 1e-12); // the middle of the range
    EXPECT_NEAR(greatest, 0.25, 1e-12);

    J[2] = NAN;
    EXPECT_EQ(ms_least_squares_step(&model, 0, &d), MODSTER_NO_SOLUTION);
    EXPECT_EQ(ms_minimax_step(&model, 1, &d, &greatest), MODSTER_NO_SOLUTION);
    EXPECT_NE(std::string(modster_error()).find("solver"), std::string::npos);
}
