// A region keeps its first sampling, which must serve only those who ask for the same margin.
#include <modster/measure.h>

#include <gtest/gtest.h>

#include <cmath>

TEST(Sampling, EachMarginGetsItsOwn) {
    modster_settings *settings = nullptr;
    modster_region *region = nullptr;
    modster_crs *crs = nullptr;
    ASSERT_EQ(modster_settings_create(&settings), MODSTER_OK);
    modster_settings_set(settings, "oval", "200,200");
    modster_settings_set(settings, "centre", "0,0");
    modster_settings_set(settings, "crs", "+proj=longlat +R=6000000");
    ASSERT_EQ(modster_region_open(settings, &region), MODSTER_OK) << modster_error();
    ASSERT_EQ(modster_crs_open("+proj=stere +R=6000000", settings, &crs), MODSTER_OK);
    for (int km : {20, 50, 0, 20}) {
        modster_settings_set(settings, "margin", std::to_string(km).c_str());
        modster_report *report = nullptr;
        ASSERT_EQ(modster_assess(crs, region, settings, &report), MODSTER_OK) << modster_error();
        double snyder = std::pow(std::tan((100.0 + km) / 6000 / 2), 2); // k - 1, by (21-1)
        EXPECT_NEAR(modster_report_number(report, "greatest.ppm"), 1e6 * snyder, 0.1);
        modster_report_destroy(report);
    }
    modster_crs_destroy(crs);
    modster_region_destroy(region);
    modster_settings_destroy(settings);
}
