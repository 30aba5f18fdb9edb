// Regions in a process that uses GDAL itself, and from several threads.
#include <modster/measure.h>

#include <cpl_conv.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <gdal.h>

#include <gtest/gtest.h>

#include <map>
#include <string>
#include <thread>
#include <vector>

namespace {

const std::string ground = std::string(TEST_DATA) + "/ground/";
const std::map<std::string, std::string> county = {{"region", ground + "costilla.geojson"},
                                                   {"dem", ground + "costilla-dem.tif"},
                                                   {"geoid", "EGM96"},
                                                   {"crs", "EPSG:6318"},
                                                   {"weights", ground + "costilla.geojson"}};

modster_region *open(const std::map<std::string, std::string> &values) {
    modster_settings *settings = nullptr;
    modster_region *region = nullptr;
    modster_settings_create(&settings);
    for (const auto &[name, value] : values)
        modster_settings_set(settings, name.c_str(), value.c_str());
    modster_region_open(settings, &region);
    modster_settings_destroy(settings);
    return region;
}

std::string assess(const modster_region *region) {
    modster_crs *crs = nullptr;
    modster_report *report = nullptr;
    bool good = region && modster_crs_open("EPSG:6431", nullptr, &crs) == MODSTER_OK &&
                modster_assess(crs, region, nullptr, &report) == MODSTER_OK;
    std::string text = good ? modster_report_json(report) : modster_error();
    modster_report_destroy(report);
    modster_crs_destroy(crs);
    return text;
}

// This comes first, so that the threads also race to register GDAL's drivers.
TEST(Region, ThreadsOpenTheirOwnAndShareOne) {
    std::vector<modster_region *> regions(3);
    std::vector<std::string> reports(regions.size());
    std::vector<std::thread> threads;
    threads.reserve(regions.size());
    for (auto &region : regions)
        threads.emplace_back([&region] { region = open(county); });
    for (auto &thread : threads)
        thread.join();
    threads.clear();
    for (auto &report : reports)
        threads.emplace_back([&] { report = assess(regions[0]); });
    for (auto &thread : threads)
        thread.join();

    const std::string alone = assess(regions[1]);
    EXPECT_NE(alone.find("\"greatest_m\": 42"), std::string::npos) << alone;
    for (const auto &report : reports)
        EXPECT_EQ(report, alone);
    for (modster_region *region : regions)
        modster_region_destroy(region);
}

void CPL_STDCALL count_call(CPLErr, CPLErrorNum, const char *) {
    ++*static_cast<int *>(CPLGetErrorHandlerUserData());
}

TEST(Region, LeavesGdalAsItWas) {
    int calls = 0, datasets = 0;
    CPLPushErrorHandlerEx(count_call, &calls);
    CPLSetThreadLocalConfigOption("GPX_ELE_AS_25D", "NO");
    CPLError(CE_Warning, CPLE_AppDefined, "the host's own");
    const GIntBig cache = GDALGetCacheMax64();

    modster_region *region = open(county);
    EXPECT_NE(region, nullptr) << modster_error();
    modster_region_destroy(region);
    EXPECT_EQ(open({{"region", "absent.shp"}}), nullptr);
    EXPECT_EQ(open({{"region", "{\"type\": \"Polygon\", \"coordinates\": [[1"}}), nullptr);
    EXPECT_EQ(open({{"bbox", "1,2,3,4"}, {"dem", ground + "costilla.geojson"}}), nullptr);

    EXPECT_EQ(calls, 1);
    EXPECT_STREQ(CPLGetLastErrorMsg(), "the host's own");
    EXPECT_STREQ(CPLGetConfigOption("GPX_ELE_AS_25D", ""), "NO");
    EXPECT_EQ(CPLGetConfigOption("GTIFF_REPORT_COMPD_CS", nullptr), nullptr);
    EXPECT_EQ(GDALGetCacheMax64(), cache);
    EXPECT_EQ(CPLStringList(VSIReadDir("/vsimem/")).size(), 0);
    GDALDatasetH *list = nullptr;
    GDALGetOpenDatasets(&list, &datasets);
    EXPECT_EQ(datasets, 0);
    CPLError(CE_Warning, CPLE_AppDefined, "and again");
    EXPECT_EQ(calls, 2);
    CPLPopErrorHandler();
}

} // namespace
