#include <modster/design.h>

#include <gtest/gtest.h>

#include <clocale>
#include <cmath>
#include <cstdlib>
#include <memory>
#include <string>

namespace {

using Report = std::unique_ptr<modster_report, decltype(&modster_report_destroy)>;

Report design(const char *name) {
    modster_settings *settings = nullptr;
    modster_region *region = nullptr;
    modster_crs *crs = nullptr;
    modster_report *report = nullptr;
    bool failed = modster_settings_create(&settings) ||
                  modster_settings_set(settings, "bbox", "5,45,11,48") ||
                  modster_settings_set(settings, "margin", "2.5") ||
                  modster_settings_set(settings, "order", "2") ||
                  modster_settings_set(settings, "name", name) ||
                  modster_region_open(settings, &region) ||
                  modster_design_crs(region, settings, &crs, &report);
    EXPECT_FALSE(failed) << modster_error();
    modster_crs_destroy(crs);
    modster_region_destroy(region);
    modster_settings_destroy(settings);
    return {report, modster_report_destroy};
}

bool holds(const std::string &text, const char *part) {
    return text.find(part) != std::string::npos;
}

TEST(Report, ValuesAreFoundByTheirPaths) {
    Report report = design("Alps");
    ASSERT_TRUE(report);
    EXPECT_STREQ(modster_report_string(report.get(), "region"), "Alps");
    EXPECT_EQ(modster_report_number(report.get(), "margin_km"), 2.5);
    EXPECT_EQ(modster_report_number(report.get(), "outside"), 2);
    EXPECT_EQ(modster_report_number(report.get(), "restrained"), 0);
    EXPECT_STREQ(modster_report_string(report.get(), "classical.2.name"), "Transverse Mercator");
    EXPECT_LT(modster_report_number(report.get(), "classical.1.least.scale"), 1);
    for (const char *path :
         {"none", "regio", "region.0", "outside.2.error_ppm", "outside.x", "0"}) {
        EXPECT_TRUE(std::isnan(modster_report_number(report.get(), path))) << path;
        EXPECT_EQ(modster_report_string(report.get(), path), nullptr) << path;
    }
}

TEST(Report, ANameStaysTextInBothForms) {
    Report report = design("a \"b\" \\ \033[2J %s");
    ASSERT_TRUE(report);
    EXPECT_TRUE(holds(modster_report_json(report.get()), R"("a \"b\" \\  [2J %s")"));
    EXPECT_TRUE(holds(modster_report_text(report.get()), R"(a "b" \  [2J %s)"));
}

TEST(Report, ALocaleWithADecimalCommaChangesNothing) {
    Report plain = design("Alps");
    setenv("LOCPATH", TEST_LOCALES, 1);
    ASSERT_NE(setlocale(LC_ALL, "tr_TR.UTF-8"), nullptr);
    Report turkish = design("Alps");
    setlocale(LC_ALL, "C");
    ASSERT_TRUE(plain && turkish);
    EXPECT_STREQ(modster_report_json(turkish.get()), modster_report_json(plain.get()));
    EXPECT_STREQ(modster_report_text(turkish.get()), modster_report_text(plain.get()));
}

} // namespace
