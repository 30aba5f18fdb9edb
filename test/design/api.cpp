// The design library's C interface. test/hosts judges the quality of its maps.
#include "support.hpp"

#include <modster/design.h>

namespace {

using Region = std::unique_ptr<modster_region, decltype(&modster_region_destroy)>;

Region figure_on_unit_sphere(const modster_figure &figure) {
    modster_region_options options{};
    options.crs = "+proj=longlat +R=1";
    modster_region *region = nullptr;
    EXPECT_EQ(modster_region_figure(&figure, &options, &region), MODSTER_OK) << modster_error();
    return {region, modster_region_destroy};
}

// By Chebyshev's theorem the best map of a cap is the stereographic, with k = sec^2(c/2).
TEST(Design, OfACapIsTheStereographic) {
    const double beta = 0.5, rim = 1 / std::pow(std::cos(beta / 2), 2);
    Region cap = figure_on_unit_sphere({MODSTER_OVAL, 0.3, 0.7, 2 * beta, 2 * beta, 0, 0, 0});
    modster_design_result result;
    ASSERT_EQ(modster_design(cap.get(), nullptr, &result), MODSTER_OK) << modster_error();
    EXPECT_EQ(result.params.order, 6);
    EXPECT_NEAR(result.scale.error / ((rim - 1) / (rim + 1)), 1, 1e-3);
    EXPECT_NEAR(result.rivals[0].scale.error / result.scale.error, 1, 1e-3);
    EXPECT_NEAR(result.params.A[1], 2 / (rim + 1), 1e-4);
    EXPECT_EQ(result.params.B[1], 0);
}

// The mean of k over the mean of k^2, by true area: -ln(c) / (1/c - 1), with c = cos^2(beta/2).
TEST(Design, ByLeastSquaresOfACapHasTheClosedFormScale) {
    const double beta = 0.5, c = std::pow(std::cos(beta / 2), 2);
    Region cap = figure_on_unit_sphere({MODSTER_OVAL, 0, -1.2, 2 * beta, 2 * beta, 0, 0, 0});
    modster_design_options options{};
    options.criterion = MODSTER_LEAST_SQUARES;
    modster_design_result result;
    ASSERT_EQ(modster_design(cap.get(), &options, &result), MODSTER_OK) << modster_error();
    EXPECT_NEAR(result.params.A[1], -std::log(c) / (1 / c - 1), 1e-4);
}

TEST(Design, OfAFigureMakesItsEdgeNearlyALineOfConstantScale) {
    for (const modster_figure &figure :
         {modster_figure{MODSTER_OVAL, 0, 0.5, 0.8, 0.4, 0, 0, 0.6},
          modster_figure{MODSTER_RECTANGLE, 3.1, -0.5, 0.7, 0.4, 0, 0, 0},
          modster_figure{MODSTER_REGULAR_POLYGON, 0, M_PI_2, 0, 0, 5, 0.3, 0}}) {
        Region region = figure_on_unit_sphere(figure);
        modster_design_options options{};
        options.order = 16;
        modster_design_result result;
        ASSERT_EQ(modster_design(region.get(), &options, &result), MODSTER_OK) << modster_error();
        Map map = make_map(result.params);
        modster_region_path edge;
        ASSERT_TRUE(modster_region_path_at(region.get(), 0, &edge));
        double least = HUGE_VAL, scale = 0, convergence = 0;
        for (size_t i = 0; i < edge.count; i++) {
            modster_factors(map.get(), std::remainder(edge.lon[i], 2 * M_PI), edge.lat[i], &scale,
                            &convergence);
            least = std::min(least, scale);
        }
        EXPECT_LT(result.scale.greatest.scale - least, 0.1 * 2 * result.scale.error)
            << figure.shape;
    }
}

TEST(Design, ReportsFailureThroughItsStatus) {
    modster_region *region = nullptr;
    EXPECT_EQ(modster_region_read("no such file.geojson", nullptr, &region), MODSTER_BAD_REGION);
    EXPECT_EQ(region, nullptr);
    EXPECT_NE(std::string(modster_error()).find("no such file.geojson"), std::string::npos);

    const modster_bounds world{-M_PI, -M_PI_2, M_PI, M_PI_2};
    ASSERT_EQ(modster_region_box(&world, nullptr, &region), MODSTER_OK);
    modster_design_result result;
    EXPECT_EQ(modster_design(region, nullptr, &result), MODSTER_BAD_REGION);
    modster_region_destroy(region);
}

} // namespace
