#include <modster/design.h>

#include <gtest/gtest.h>

#include <map>
#include <string>

namespace {

class Settings : public testing::Test {
  protected:
    void SetUp() override {
        ASSERT_EQ(modster_settings_create(&settings_), MODSTER_OK);
    }
    void TearDown() override {
        modster_settings_destroy(settings_);
    }
    modster_settings *settings() {
        return settings_;
    }
    void set(const char *name, const char *value) {
        ASSERT_EQ(modster_settings_set(settings_, name, value), MODSTER_OK) << modster_error();
    }
    const char *get(const char *name, size_t index = 0) {
        return modster_settings_get(settings_, name, index);
    }

  private:
    modster_settings *settings_ = nullptr;
};

TEST_F(Settings, AValueReplacesTheLastUnlessTheSettingRepeats) {
    for (int i = 0; i < 40; i++) {
        set("order", std::to_string(i).c_str());
        set("against", std::to_string(i).c_str());
    }
    EXPECT_STREQ(get("order"), "39");
    EXPECT_EQ(get("order", 1), nullptr);
    for (size_t i = 0; i < 40; i++)
        EXPECT_EQ(get("against", i), std::to_string(i));

    set("against", nullptr);
    EXPECT_EQ(get("against"), nullptr);
    set("order", get("order"));
    EXPECT_STREQ(get("order"), "39");
}

TEST_F(Settings, CentreHasTwoSpellings) {
    set("center", "10,50");
    EXPECT_STREQ(get("centre"), "10,50");
}

TEST_F(Settings, AnUnknownNameIsRefused) {
    EXPECT_EQ(modster_settings_set(settings(), "odrer", "6"), MODSTER_BAD_SETTING);
    EXPECT_NE(std::string(modster_error()).find("odrer"), std::string::npos);
}

TEST_F(Settings, EveryNameHasHelpAndOneMeaning) {
    std::map<std::string, const modster_setting_info *> names;
    for (const char *group :
         {"source", "shape", "ground", "measure", "design", "describe", "export", "plot"}) {
        EXPECT_NE(modster_setting_at(group, 0), nullptr) << group;
        for (size_t i = 0; const modster_setting_info *info = modster_setting_at(group, i); i++) {
            const modster_setting_info *first = names.emplace(info->name, info).first->second;
            EXPECT_STREQ(info->form, first->form) << info->name;
            EXPECT_EQ(info->repeats, first->repeats) << info->name;
            EXPECT_TRUE(info->form && info->help && *info->help) << info->name;
        }
    }
    EXPECT_EQ(modster_setting_at("other", 0), nullptr);
}

/* Under the sanitizers, this also shows that each way out frees what was taken. */
TEST_F(Settings, ADesignCanBeCancelledAtAnyCallOfTheMonitor) {
    set("bbox", "5,45,11,48");
    set("order", "3");
    modster_region *region = nullptr;
    ASSERT_EQ(modster_region_open(settings(), &region), MODSTER_OK);
    modster_status status = MODSTER_CANCELLED;
    int cancelled = 0;
    for (int calls = 0; status == MODSTER_CANCELLED; calls += 1 + calls) {
        int left = calls;
        modster_settings_set_monitor(
            settings(),
            [](const char *stage, double share, void *data) {
                EXPECT_TRUE(*stage && share >= 0 && share <= 1) << stage << ": " << share;
                return (*static_cast<int *>(data))-- > 0;
            },
            &left);
        modster_crs *crs = nullptr;
        modster_report *report = nullptr;
        status = modster_design_crs(region, settings(), &crs, &report);
        EXPECT_EQ(status, left < 0 ? MODSTER_CANCELLED : MODSTER_OK) << modster_error();
        EXPECT_EQ(crs && report, status == MODSTER_OK);
        cancelled += status == MODSTER_CANCELLED;
        modster_report_destroy(report);
        modster_crs_destroy(crs);
    }
    EXPECT_GE(cancelled, 3);
    modster_region_destroy(region);
}

TEST(Terrain, SettingItAgainReplacesItAndAddingGivesATile) {
    modster_settings *settings;
    ASSERT_EQ(modster_settings_create(&settings), MODSTER_OK);
    modster_settings_set(settings, "dem", "coarse.tif");
    modster_settings_set(settings, "dem", "west.tif");
    modster_settings_add(settings, "dem", "east.tif");
    EXPECT_STREQ(modster_settings_get(settings, "dem", 0), "west.tif");
    EXPECT_STREQ(modster_settings_get(settings, "dem", 1), "east.tif");
    modster_settings_destroy(settings);
}

} // namespace
