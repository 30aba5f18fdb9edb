// Lengths, angles and places as people type them.
#include <modster/settings.h>

extern "C" {
#include "settings/quantity.h"
}

#include <gtest/gtest.h>

#include <cmath>
#include <string>

namespace {

TEST(Quantity, OnePlaceInEverySpelling) {
    for (const char *text : {"-10.5,50.25",
                             "-10.5 50.25",
                             " -10.5 ; +50.25 ",
                             "-10,5;50,25",
                             "−10.5\t50.25",
                             "-1.05e1,5025E-2",
                             "10.5W,50.25N",
                             "50.25n 10.5w",
                             "10.5W50.25N",
                             "N50.25 W10.5",
                             "W 10.5, N 50.25",
                             "10.5° W, 50.25° N",
                             "10.5 west 50.25 North",
                             "50.25N -10.5",
                             "10d30'W 50d15'N",
                             "10°30′00″W 50°15′00″N",
                             "10º 30’ W 50º 15’ 0” N",
                             "-10°30' 50°15'",
                             "-10:30,50:15:00",
                             "10d30m0sW 50D15M0SN",
                             "10 30 W 50 15 0 N",
                             "N50 15 W10 30",
                             "-10 30, 50 15",
                             "10d30W 50d15N",
                             "10 deg 30 min W, 50 deg 15 min 0.0 sec N"}) {
        double lon = 0, lat = 0, height = 0;
        const char *fault = ms_parse_place(text, &lon, &lat, &height);
        ASSERT_EQ(fault, nullptr) << text << ": " << fault;
        EXPECT_DOUBLE_EQ(lon, -10.5) << text;
        EXPECT_DOUBLE_EQ(lat, 50.25) << text;
        EXPECT_TRUE(std::isnan(height)) << text;
    }
}

TEST(Quantity, LettersThatCouldBeReadTwoWays) {
    const struct {
        const char *text;
        double lon, lat;
    } cases[] = {{"10E50N", 10, 50},
                 {"10E 5S", 10, -5},
                 {"10E,50", 10, 50},
                 {"1d0m36s 2d0m36sS", 1.01, -2.01},
                 {"1d0'36E 2d0'36S", 1.01, -2.01},
                 {"-0:30 -0d0'36\"", -0.5, -0.01}};
    for (const auto &c : cases) {
        double lon = 0, lat = 0;
        ASSERT_EQ(ms_parse_point(c.text, &lon, &lat), nullptr) << c.text;
        EXPECT_DOUBLE_EQ(lon, c.lon * M_PI / 180) << c.text;
        EXPECT_DOUBLE_EQ(lat, c.lat * M_PI / 180) << c.text;
    }
}

TEST(Quantity, ALastSIsSecondsOrSouth) {
    const struct {
        const char *text;
        double lat;
    } cases[] = {{"1d0m36E,2d0m36S", -2.01}, {"2d 0m 36S 1d 0m 36E", -2.01},
                 {"1.01,2d0m36S", -2.01},    {"1.01,2d0m36.0S,100", -2.01},
                 {"1d0m36s,2d0m36s", 2.01},  {"1D0M36S,2D0M36S", 2.01},
                 {"1d0m36sE,2d0m36s", 2.01}, {"1d0m36SE,2d0m36SN", 2.01}};
    double lon = 0, lat = 0, height = 0;
    for (const auto &c : cases) {
        ASSERT_EQ(ms_parse_place(c.text, &lon, &lat, &height), nullptr) << c.text;
        EXPECT_DOUBLE_EQ(lon, 1.01) << c.text;
        EXPECT_DOUBLE_EQ(lat, c.lat) << c.text;
    }
    for (const char *text : {"1d0m36e,2d0m36s", "2D0M36S 1D0M36E"})
        EXPECT_NE(ms_parse_place(text, &lon, &lat, &height), nullptr) << text;
}

TEST(Quantity, APlaceWithAHeight) {
    for (const char *text :
         {"10.5,50,30.48", "10.5 50 30.48m", "10d30'E 50N 100 ft", "N50 E10.5 30.48",
          "10,5;50;30,48", "10 30 E 50 0 N 30.48", "10.5, 50, 30.48", "10.5 , 50 , 30.48",
          "10.5E,50,30.48", "50N 10.5E, 30.48"}) {
        double lon = 0, lat = 0, height = 0;
        ASSERT_EQ(ms_parse_place(text, &lon, &lat, &height), nullptr) << text;
        EXPECT_EQ(lon, 10.5) << text;
        EXPECT_EQ(lat, 50) << text;
        EXPECT_DOUBLE_EQ(height, 30.48) << text;
    }
}

TEST(Quantity, WhatIsNoPlaceIsRefused) {
    const std::string too_long(1000, '1');
    for (const char *text :
         {"",          "10",        "10,",       "10,,50",      "10N 50N",
          "10E 50W",   "-10W 50N",  "10d60' 50", "10.5d30' 50", "10 30 50 15",
          "10,5 50,3", "10,5,50,3", "nan,1",     "inf 1",       "1e999,1",
          "0x10,1",    "10-50",     "10km,50",   "1.2.3,4",     too_long.c_str()}) {
        double lon, lat, height;
        EXPECT_NE(ms_parse_place(text, &lon, &lat, &height), nullptr) << text;
    }
}

TEST(Quantity, MinutesAndDecimalCommasAreNotTakenForAHeight) {
    for (const char *text : {"10 30 W,50", "10 30 W, 50", "10 30 W 50", "10 30 N 50", "10 50,5",
                             "10,5 50", "10 30,50"}) {
        double lon, lat, height;
        EXPECT_NE(ms_parse_place(text, &lon, &lat, &height), nullptr) << text;
    }
}

TEST(Quantity, Lengths) {
    const struct {
        const char *text;
        double metres;
    } cases[] = {{"20", 20000},        {"20km", 20000},   {"20 KM", 20000},     {"500m", 500},
                 {"1e3 metres", 1000}, {"1000ft", 304.8}, {"3937 us-ft", 1200}, {"3937ftUS", 1200},
                 {"2mi", 3218.688},    {"12 nmi", 22224}, {"-5m", -5}};
    for (const auto &c : cases) {
        double metres = 0;
        ASSERT_EQ(ms_parse_lengths(c.text, 1000, 1, &metres), nullptr) << c.text;
        EXPECT_DOUBLE_EQ(metres, c.metres) << c.text;
    }
    double pair[2];
    for (const char *text : {"3,2", "3km 2000m", "3 km x 2 km", "3x2km", "3×2"}) {
        ASSERT_EQ(ms_parse_lengths(text, 1000, 2, pair), nullptr) << text;
        EXPECT_EQ(pair[0], 3000) << text;
        EXPECT_EQ(pair[1], 2000) << text;
    }
    EXPECT_STREQ(ms_parse_lengths("30,500m", 1000, 2, pair), "give each length its unit");
    for (const char *text : {"", "km", "20 parsecs", "20,5", "1,000m", "20kmm", "1e308km"})
        EXPECT_NE(ms_parse_lengths(text, 1000, 1, pair), nullptr) << text;
}

} // namespace
