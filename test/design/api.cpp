// The design library's C interface. The tests in Python judge the quality of its maps.
#include "support.hpp"

#include <modster/design.h>

#include <set>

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

// The structures know nothing of ceilings, corridors, turns or radii.
TEST(Design, ThroughTheStructuresKeepsTheOrderAndNorthAtTheCentre) {
    const modster_bounds box{0.2, 0.9, 0.8, 1.2};
    modster_region *region = nullptr;
    ASSERT_EQ(modster_region_box(&box, nullptr, &region), MODSTER_OK);
    int calls = 0;
    modster_design_options options{};
    options.progress = [](const char *, void *data) { ++*static_cast<int *>(data); };
    options.progress_data = &calls;
    modster_design_result result;
    ASSERT_EQ(modster_design(region, &options, &result), MODSTER_OK) << modster_error();
    modster_region_destroy(region);
    EXPECT_EQ(result.params.order, 6);
    EXPECT_EQ(result.params.B[1], 0);
    EXPECT_EQ(std::string(result.definition).find("radius"), std::string::npos);
    EXPECT_STREQ(result.rivals[2].name, "Transverse Mercator");
    EXPECT_GT(calls, 10);
}

struct Watch {
    std::vector<std::string> stages; // one for each call
    size_t stop_at = SIZE_MAX;
};

bool watch(const char *stage, double share, void *data) {
    auto *w = static_cast<Watch *>(data);
    EXPECT_TRUE(share >= 0 && share <= 1) << stage;
    w->stages.emplace_back(stage);
    return w->stages.size() <= w->stop_at;
}

TEST(Design, CanBeCancelledInEveryStage) {
    modster_settings *settings = nullptr;
    modster_region *region = nullptr;
    ASSERT_EQ(modster_settings_create(&settings), MODSTER_OK);
    modster_settings_set(settings, "bbox", "5,45,15,50");
    modster_settings_set(settings, "order", "4");
    ASSERT_EQ(modster_region_open(settings, &region), MODSTER_OK);

    Watch whole;
    modster_crs *crs = nullptr;
    modster_report *report = nullptr;
    modster_settings_set_monitor(settings, watch, &whole);
    ASSERT_EQ(modster_design_crs(region, settings, &crs, &report), MODSTER_OK) << modster_error();
    EXPECT_STREQ(modster_report_string(report, "definition"), modster_crs_definition(crs));
    modster_report_destroy(report);
    modster_crs_destroy(crs);

    std::set<std::string> seen;
    for (size_t call = 0; call < whole.stages.size(); call++) {
        if (!seen.insert(whole.stages[call]).second)
            continue;
        Watch part{{}, call};
        modster_settings_set_monitor(settings, watch, &part);
        EXPECT_EQ(modster_design_crs(region, settings, &crs, &report), MODSTER_CANCELLED);
        EXPECT_EQ(part.stages.size(), call + 1) << whole.stages[call];
        EXPECT_EQ(crs, nullptr);
        EXPECT_EQ(report, nullptr);
    }
    EXPECT_GE(seen.size(), 6U);
    modster_region_destroy(region);
    modster_settings_destroy(settings);
}

} // namespace
