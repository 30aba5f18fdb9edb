// modster_plot() as a host calls it. The tests in Python judge the pictures.
#include <modster/plot.h>

#include <gtest/gtest.h>

#include <clocale>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <thread>

// Fontconfig keeps its configuration for the life of the process.
// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
extern "C" const char *__lsan_default_suppressions() {
    return "leak:libfontconfig\n";
}

namespace {

namespace fs = std::filesystem;

std::string contents(const fs::path &path) {
    std::ostringstream text;
    text << std::ifstream(path).rdbuf();
    return text.str();
}

struct Plot : testing::Test {
    void SetUp() override {
        std::string name = testing::TempDir() + "modster-plot-XXXXXX";
        ASSERT_NE(mkdtemp(name.data()), nullptr);
        folder = name;
        ASSERT_EQ(modster_settings_create(&settings), MODSTER_OK);
        modster_settings_set(settings, "region", TEST_DATA "/cases/rail.geojson");
        modster_settings_set(settings, "beside", "+proj=stere +lat_0=51.5 +ellps=WGS84");
        ASSERT_EQ(modster_region_open(settings, &region), MODSTER_OK) << modster_error();
    }

    void TearDown() override {
        modster_region_destroy(region);
        modster_settings_destroy(settings);
        fs::remove_all(folder);
    }

    modster_status plot(const std::string &name) {
        modster_crs *crs = nullptr;
        modster_status status = modster_crs_open(
            "+proj=mod_ster +lat_0=52.25 +lon_0=-1 +A1=0.998 +ellps=WGS84", nullptr, &crs);
        if (status == MODSTER_OK)
            status = modster_plot(crs, region, settings, (folder / name).c_str());
        modster_crs_destroy(crs);
        return status;
    }

    // NOLINTBEGIN(misc-non-private-member-variables-in-classes): the tests are its subclasses
    fs::path folder;
    modster_settings *settings = nullptr;
    modster_region *region = nullptr;
    // NOLINTEND(misc-non-private-member-variables-in-classes)
};

TEST_F(Plot, ThreadsShareARegionAndDrawTheSame) {
    const std::string formats[] = {".png", ".tif"};
    std::vector<std::thread> threads;
    for (const std::string &format : formats)
        for (const char *name : {"a", "b"})
            threads.emplace_back([=] { EXPECT_EQ(plot(name + format), MODSTER_OK); });
    for (std::thread &thread : threads)
        thread.join();
    for (const std::string &format : formats) {
        EXPECT_GT(fs::file_size(folder / ("a" + format)), 10000U);
        EXPECT_TRUE(contents(folder / ("a" + format)) == contents(folder / ("b" + format)));
    }
}

TEST_F(Plot, IsTheSameWithADecimalComma) {
    ASSERT_EQ(plot("a.svg"), MODSTER_OK) << modster_error();
    setenv("LOCPATH", TEST_LOCALES, 1);
    ASSERT_NE(std::setlocale(LC_ALL, "tr_TR.UTF-8"), nullptr);
    EXPECT_EQ(plot("b.svg"), MODSTER_OK) << modster_error();
    std::setlocale(LC_ALL, "C");
    EXPECT_TRUE(contents(folder / "a.svg") == contents(folder / "b.svg"));
}

TEST_F(Plot, CancelledAtAnyStageLeavesTheOldFile) {
    const std::pair<const char *, std::string> stops[] = {{"a.pdf", "Laying out the plot"},
                                                          {"a.pdf", "Plotting the distortion"},
                                                          {"a.pdf", "Drawing the plot"},
                                                          {"a.tif", "Plotting the distortion"}};
    for (auto [name, stage] : stops) {
        std::ofstream(folder / name) << "old";
        modster_settings_set_monitor(
            settings,
            [](const char *now, double share, void *stop) {
                return share < 0.5 || *static_cast<std::string *>(stop) != now;
            },
            &stage);
        EXPECT_EQ(plot(name), MODSTER_CANCELLED) << stage;
        EXPECT_EQ(contents(folder / name), "old");
    }
    EXPECT_EQ(std::distance(fs::directory_iterator(folder), {}), 2);
}

} // namespace
